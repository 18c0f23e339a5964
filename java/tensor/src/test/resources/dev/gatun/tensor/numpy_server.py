"""Runs the tests' Python on their tensors. It shares no code with Gatun's files.

A request is a line with the number of arrays and the code in hexadecimal, and then the arrays. An
array is a line with its type and shape, and then its elements as doubles. The answer is an array,
or a line that begins with "!".
"""

import sys
import warnings

import numpy as np


def read_array():
    dtype, *shape = sys.stdin.buffer.readline().decode().split()
    extents = [int(extent) for extent in shape]
    data = sys.stdin.buffer.read(8 * int(np.prod(extents)))
    return np.frombuffer(data, ">f8").reshape(extents).astype(dtype)


def run(code, arrays):
    names = dict(zip("abcdefghijklm", arrays), np=np)
    statements, _, expression = code.rpartition("\n")
    exec(statements, names)
    result = np.asarray(eval(expression, names))
    dtype = "f4" if result.dtype == np.float32 else "f8"
    heading = " ".join([dtype, *map(str, result.shape)])
    return heading.encode() + b"\n" + result.astype(">f8").tobytes()


warnings.simplefilter("ignore")
for request in iter(sys.stdin.buffer.readline, b""):
    count, text = request.decode().split()
    operands = [read_array() for _ in range(int(count))]
    try:
        answer = run(bytes.fromhex(text).decode(), operands)
    except Exception as error:
        answer = f"!{error!r}\n".encode()
    sys.stdout.buffer.write(answer)
    sys.stdout.buffer.flush()
