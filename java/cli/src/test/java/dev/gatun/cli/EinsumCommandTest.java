package dev.gatun.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.gatun.DType;
import dev.gatun.tensor.Npy;
import dev.gatun.tensor.Tensor;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EinsumCommandTest {
  @TempDir private Path folder;

  @BeforeEach
  void saveOperands() throws IOException {
    Npy.write(folder.resolve("a.npy"), Tensor.of(new double[] {1, 2, 3, 4, 5, 6}, 2, 3));
    Npy.write(folder.resolve("b.npy"), Tensor.of(new float[] {1, 10, 100}, 3, 1));
    Files.write(folder.resolve("cut.npy"), new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1});
  }

  @Test
  void printsOrSaves() throws IOException {
    einsum("ij,jk->ik @a.npy @b.npy").succeeded().printed("(2, 1)", "321", "654");
    assertEquals("", einsum("ij,jk->ik @a.npy @b.npy -o @c.npy").succeeded().out());
    assertArrayEquals(new double[] {321, 654}, read("c.npy").toDoubleArray());
    einsum("--help").succeeded().printed("EXPRESSION", "--output", "Example");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ij                                  | 2 | FILE
          ij,j$->i @a.npy @b.npy -o @c.npy    | 2 | ^
          ij,jk->ik @a.npy @a.npy -o @c.npy   | 2 | 2 in operand 1
          ij,jk->ik @a.npy -o @c.npy          | 2 | operand
          ij,jk- @a.npy @b.npy                | 2 | in quotes
          ij @a.npy -o @absent/c.npy          | 2 | there is no folder
          ij @a.npy -o @c.npz                 | 2 | must not be named
          ij @absent.npy -o @c.npy            | 1 | absent.npy: there is no such file
          ij @cut.npy -o @c.npy               | 1 | cut.npy: it is truncated
          """)
  void explainsAndWritesNothing(String arguments, int status, String message) {
    assertEquals("", einsum(arguments).failed(status, message).out());
    assertEquals(3, folder.toFile().list().length);
  }

  @Test
  void replacesAMappedOperandByARelativePathOrNotAtAll() throws Exception {
    Npy.write(folder.resolve("big.npy"), Tensor.scalar(DType.F64, 3).broadcastTo(1024, 1024));
    // In KB. It leaves room to unpack the native library.
    inTheFolder("ulimit -f 8000").failed(1, "cannot write " + folder.toRealPath() + "/big.npy: ");
    assertEquals(3, read("big.npy").get(255, 1023));
    assertFalse(String.join(" ", folder.toFile().list()).contains(".tmp"));
    inTheFolder("true").succeeded();
    assertEquals(9, read("big.npy").get(1023, 255));
  }

  private Run inTheFolder(String preparation) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("bash", "-c", preparation + "; exec \"$@\"", ""));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("einsum", "ij,ij->ji", "big.npy", "big.npy", "-o", "big.npy"));
    return Run.of(folder, Map.of(), command);
  }

  private Tensor read(String name) throws IOException {
    return Npy.read(Arena.ofAuto(), folder.resolve(name));
  }

  /** An @ stands for the folder. */
  private Run einsum(String arguments) {
    String[] words = ("einsum " + arguments).split(" ");
    for (int i = 0; i < words.length; i++) {
      words[i] = words[i].replace("@", folder + "/");
    }
    return Run.inThisJvm(words);
  }
}
