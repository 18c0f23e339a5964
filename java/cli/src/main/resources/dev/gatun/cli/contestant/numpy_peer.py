"""NumPy's side of the benchmark. Its argument is the number of threads that the BLAS must use.

A request is a line of JSON, and an answer is a line that begins with "ready" unless it is an error.
The first answer, to no request, describes NumPy. The inputs' bytes follow the request "prepare",
and the output's follow the answer to "deliver". The answer to "run" is in nanoseconds.
"""

from __future__ import annotations

import ctypes
import json
import math
import sys
import time
from functools import partial
from typing import Any, Callable

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Call = Callable[[], Any]

CACHE_LINE = 64
CHUNK = 1 << 20


def describe_blas(threads: int) -> str:
    """Asks the libraries that NumPy's own extension was bound to, whatever its build recorded."""
    extensions = ("numpy._core._multiarray_umath", "numpy.core._multiarray_umath")
    extension = next(sys.modules[name] for name in extensions if name in sys.modules)
    library = ctypes.CDLL(extension.__file__)
    # Wheels rename the symbols of the OpenBLAS that they bring.
    for pattern in ("{}", "{}64_", "scipy_{}", "scipy_{}64_"):
        if hasattr(library, pattern.format("openblas_get_config")):
            config, kernels, count = (
                getattr(library, pattern.format("openblas_get_" + name))
                for name in ("config", "corename", "num_threads")
            )
            config.restype = kernels.restype = ctypes.c_char_p
            if count() != threads:
                sys.exit(f"its OpenBLAS would use {count()} threads in place of {threads}")
            version = " ".join(config().decode().split()[:2])
            owner = "" if pattern == "{}" else "its own "
            return f"{owner}{version}, {kernels().decode()} kernels"
    return "a BLAS that is not OpenBLAS"


def aligned(shape: list[int], dtype: str) -> Array:
    size = math.prod(shape) * np.dtype(dtype).itemsize
    memory = np.empty(size + CACHE_LINE, np.uint8)
    start = -memory.ctypes.data % CACHE_LINE
    return memory[start:start + size].view(dtype).reshape(shape)


def receive(shape: list[int], dtype: str) -> Array:
    array = aligned(shape, dtype)
    memory = array.reshape(-1).view(np.uint8)
    for start in range(0, memory.size, CHUNK):
        part = memory[start:start + CHUNK]
        part[:] = np.frombuffer(sys.stdin.buffer.read(part.size), np.uint8)
    return array


def softmax(x: Array, axis: int, out: Array) -> Call:
    """NumPy has none. This one allocates nothing, and divides once for each line."""
    line = x.max(axis, keepdims=True)

    def call() -> Any:
        np.maximum.reduce(x, axis, None, line, True)
        np.exp(np.subtract(x, line, out), out)
        np.add.reduce(out, axis, None, line, True)
        return np.multiply(out, np.reciprocal(line, line), out)

    return call


def ways(request: dict[str, Any]) -> list[Call]:
    """Returns the calls that a user might choose from. Each returns its result."""
    routine = request["routine"]
    inputs = [receive(shape, request["type"]) for shape in request["inputs"]]
    out = aligned(request["output"], "intp" if routine == "argmax" else request["type"])
    axes = tuple(request["axes"])
    if routine == "einsum":
        # With `out` it may copy its result, and without it must allocate one.
        einsum = partial(np.einsum, request["expression"], *inputs, optimize=True)
        return [partial(einsum, out=out), einsum]
    if routine == "softmax":
        return [softmax(inputs[0], axes[0], out)]
    if routine == "argmax":
        return [partial(inputs[0].argmax, axes[0], out)]
    if routine in ("sum", "max"):
        reduce = np.add.reduce if routine == "sum" else np.maximum.reduce
        return [partial(reduce, inputs[0], axes, None, out)]
    if routine == "relu":
        return [partial(np.maximum, inputs[0], out.dtype.type(0), out=out)]
    return [partial(getattr(np, routine), *inputs, out)]


class Trial:
    """The fastest way to do one case, and its latest result."""

    def __init__(self, calls: list[Call]) -> None:
        self.result: Any = None
        samples = [(self.time(call, 1), i) for _ in range(3) for i, call in enumerate(calls)]
        self.call = calls[min(samples)[1]]
        self.poison()

    def time(self, call: Call, count: int) -> int:
        # So that the allocator can use the last result's memory again.
        self.result = None
        start = time.perf_counter_ns()
        for _ in range(count - 1):
            call()
        self.result = call()
        return time.perf_counter_ns() - start

    def run(self, count: int) -> int:
        if count > 1:
            # A short call would feel the wait for the request.
            self.call()
        return self.time(self.call, count)

    def deliver(self) -> bytes:
        result = np.asarray(self.result)
        data = (result if result.dtype.kind == "f" else result.astype("f8")).tobytes()
        self.poison()
        return data

    def poison(self) -> None:
        result = np.asarray(self.result)
        result.fill(np.nan if result.dtype.kind == "f" else -1)


def answer(line: str, data: bytes = b"") -> None:
    sys.stdout.buffer.write(line.encode() + b"\n")
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()


def serve() -> None:
    blas = describe_blas(int(sys.argv[1]))
    answer(f"ready NumPy {np.__version__} in {sys.executable}, on {blas}")
    for line in sys.stdin.buffer:
        request = json.loads(line)
        if request["request"] == "prepare":
            trial = Trial(ways(request))
            answer("ready ")
        elif request["request"] == "run":
            answer(f"ready {trial.run(request['calls'])}")
        else:
            answer("ready ", trial.deliver())


if __name__ == "__main__":
    try:
        serve()
    except Exception as error:
        answer(repr(error))
        raise
