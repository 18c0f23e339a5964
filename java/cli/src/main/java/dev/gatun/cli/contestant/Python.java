package dev.gatun.cli.contestant;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.system.CommandException;
import dev.gatun.cli.system.UnavailableException;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A process that runs numpy_peer.py, which describes the protocol. It ends with this one. */
final class Python {
  private static final String SCRIPT = "numpy_peer.py";
  private static final String READY = "ready ";
  private static final String ADVICE =
      "; install NumPy (Debian's python3-numpy), and name its interpreter with --python";
  private static final Gson GSON = new Gson();

  private final String interpreter;
  private final OutputStream requests;
  private final DataInputStream answers;
  private final byte[] buffer = new byte[1 << 16];
  private String greeting = "";

  private Python(String interpreter, Process process) {
    this.interpreter = interpreter;
    requests = process.getOutputStream();
    answers = new DataInputStream(process.getInputStream());
  }

  static Python start(String interpreter, int threads, @Nullable OpenBlasCore core)
      throws UnavailableException {
    try {
      Path folder = Files.createTempDirectory("gatun-bench");
      try {
        return startIn(folder, interpreter, threads, core);
      } finally {
        try (Stream<Path> files = Files.list(folder)) {
          for (Path file : files.toList()) {
            Files.delete(file);
          }
        }
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UnavailableException(e.getMessage() + ADVICE);
    }
  }

  private static Python startIn(
      Path folder, String interpreter, int threads, @Nullable OpenBlasCore core)
      throws IOException, UnavailableException {
    try (InputStream script = Python.class.getResourceAsStream(SCRIPT)) {
      Files.copy(Objects.requireNonNull(script), folder.resolve(SCRIPT));
    }
    ProcessBuilder builder =
        new ProcessBuilder(interpreter, folder.resolve(SCRIPT).toString(), "" + threads);
    Map<String, String> environment = builder.environment();
    FortranBlas.THREAD_VARIABLES.forEach(name -> environment.put(name, "" + threads));
    environment.keySet().removeAll(List.of("NPY_DISABLE_CPU_FEATURES", "NPY_ENABLE_CPU_FEATURES"));
    OpenBlas.chooseKernels(core, environment::put, environment::remove);
    if (Files.exists(OpenBlas.file())) {
      // A NumPy that links to the system's BLAS then finds the benchmark's OpenBLAS in its place.
      Files.createSymbolicLink(folder.resolve("libblas.so.3"), OpenBlas.file());
      environment.merge(
          "LD_LIBRARY_PATH",
          folder + ":" + OpenBlas.file().getParent(),
          (theirs, ours) -> theirs.isEmpty() ? ours : ours + ":" + theirs);
    }
    Path errors = folder.resolve("errors");
    Process process = builder.redirectError(errors.toFile()).start();
    Python python = new Python(interpreter, process);
    String line = python.readLine();
    if (!line.startsWith(READY)) {
      process.destroy();
      String said = new String(Files.readAllBytes(errors), UTF_8);
      throw new UnavailableException(
          (interpreter + ": " + said.lines().reduce("it did not answer", (_, last) -> last))
              + ADVICE);
    }
    python.greeting = line.substring(READY.length());
    return python;
  }

  /** Says which NumPy runs, and on which BLAS. */
  String greeting() {
    return greeting;
  }

  /** Sends a request and some arrays, and returns the answer. */
  String ask(Map<String, Object> request, List<Operand> arrays) {
    try {
      requests.write((GSON.toJson(request) + "\n").getBytes(UTF_8));
      for (Operand array : arrays) {
        MemorySegment bytes = array.segment();
        for (long at = 0; at < bytes.byteSize(); at += buffer.length) {
          int length = (int) Math.min(buffer.length, bytes.byteSize() - at);
          MemorySegment.copy(bytes, JAVA_BYTE, at, buffer, 0, length);
          requests.write(buffer, 0, length);
        }
      }
      requests.flush();
      String answer = readLine();
      if (!answer.startsWith(READY)) {
        throw new IOException(answer.isEmpty() ? "it has ended" : answer);
      }
      return answer.substring(READY.length());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** Reads the array that follows an answer. */
  void read(Operand array) {
    MemorySegment bytes = array.segment();
    try {
      for (long at = 0; at < bytes.byteSize(); at += buffer.length) {
        int length = (int) Math.min(buffer.length, bytes.byteSize() - at);
        answers.readFully(buffer, 0, length);
        MemorySegment.copy(buffer, 0, bytes, JAVA_BYTE, at, length);
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private CommandException failure(IOException cause) {
    return new CommandException("NumPy failed in " + interpreter, cause);
  }

  private String readLine() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = answers.read(); next >= 0 && next != '\n'; next = answers.read()) {
      line.write(next);
    }
    return line.toString(UTF_8);
  }
}
