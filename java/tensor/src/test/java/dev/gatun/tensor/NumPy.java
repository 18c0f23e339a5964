package dev.gatun.tensor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.gatun.DType;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Real NumPy, in one process for all the tests: Debian's python3-numpy. */
final class NumPy {
  /** What Python raised. */
  static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  private static final Process PYTHON = assertDoesNotThrow(NumPy::start, "this test needs Python");
  private static final DataOutputStream TO = new DataOutputStream(PYTHON.getOutputStream());
  private static final DataInputStream FROM =
      new DataInputStream(new BufferedInputStream(PYTHON.getInputStream()));

  private NumPy() {}

  /**
   * Returns the value of the code's last line, as F32 if it is float32 and else as F64. The
   * operands are contiguous copies named a, b, c and so on, and NumPy is np.
   */
  static synchronized Tensor eval(String code, Tensor... operands) {
    try {
      TO.writeBytes(operands.length + " " + HexFormat.of().formatHex(code.getBytes(UTF_8)) + "\n");
      for (Tensor operand : operands) {
        TO.writeBytes("f" + operand.type().byteSize());
        for (long extent : operand.shape()) {
          TO.writeBytes(" " + extent);
        }
        TO.writeBytes("\n");
        for (double element : Samples.elements(operand)) {
          TO.writeDouble(element);
        }
      }
      TO.flush();
      return answer();
    } catch (IOException e) {
      throw new AssertionError("this test needs NumPy: python3-numpy on Debian", e);
    }
  }

  private static Tensor answer() throws IOException {
    StringBuilder line = new StringBuilder();
    for (byte next = FROM.readByte(); next != '\n'; next = FROM.readByte()) {
      line.append((char) next);
    }
    if (line.charAt(0) == '!') {
      throw new Refusal(line.substring(1));
    }
    String[] words = line.toString().split(" ", -1);
    long[] shape = Stream.of(words).skip(1).mapToLong(Long::parseLong).toArray();
    DType type = words[0].equals("f4") ? DType.F32 : DType.F64;
    Tensor result = Tensor.allocate(Arena.ofAuto(), type, shape);
    Tensor flat = result.reshape(result.size());
    for (long[] i = {0}; i[0] < flat.size(); i[0]++) {
      flat.set(i, FROM.readDouble());
    }
    return result;
  }

  private static Process start() throws Exception {
    Path script = Path.of(NumPy.class.getResource("numpy_server.py").toURI());
    String python = System.getProperty("gatun.test.python", "/usr/bin/python3");
    return new ProcessBuilder(python, script.toString())
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }
}
