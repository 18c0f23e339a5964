package dev.gatun.examples;

import static dev.gatun.examples.FashionMnist.DEBIAN_DATA;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.examples.FashionMnist.Images;
import dev.gatun.examples.FashionMnist.Network;
import dev.gatun.examples.FashionMnist.Progress;
import dev.gatun.tensor.Safetensors;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.foreign.Arena;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FashionMnistTest {
  private final ByteArrayOutputStream output = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(output, true, UTF_8);
  @TempDir private Path folder;

  @Test
  void savesWeightsThatReach88Percent() throws IOException {
    Path file = folder.resolve("weights.safetensors");
    FashionMnist.run(file, DEBIAN_DATA, new Progress(out, false));
    double accuracy;
    try (Arena arena = Arena.ofConfined()) {
      Network network = new Network(arena, Safetensors.read(arena, file));
      accuracy = network.accuracy(Images.read(DEBIAN_DATA, "t10k"));
    }
    String text = output.toString(UTF_8);
    assertTrue(accuracy >= 0.88, text);
    String figure = String.format(Locale.ROOT, "test accuracy %.2f%% ", 100 * accuracy);
    assertEquals(
        List.of(figure + "after training", figure + "reloaded from " + file),
        text.lines().skip(4).toList());
    assertFalse(text.contains("\r"), text);
  }

  @Test
  void redrawsOneLineOnATerminal() {
    Progress progress = new Progress(out, true);
    for (int step = 1; step <= 600; step++) {
      progress.show(1, step, 600, 0.5);
    }
    String text = output.toString(UTF_8);
    assertEquals(30, text.chars().filter(c -> c == '\r').count());
    assertEquals(text.length() - 1, text.indexOf('\n'));
    assertTrue(text.contains("[" + "#".repeat(15) + "-".repeat(15) + "] loss 0.500"), text);
  }

  @Test
  void saysWhatIsWrongWithTheData() throws IOException {
    assertRefused("apt-get install dataset-fashion-mnist");
    String name = "train-images-idx3-ubyte.gz";
    Files.copy(DEBIAN_DATA.resolve("t10k-labels-idx1-ubyte.gz"), folder.resolve(name));
    assertRefused(name + ": its type or shape");
  }

  private void assertRefused(String phrase) {
    String message =
        assertThrows(IOException.class, () -> Images.read(folder, "train")).getMessage();
    assertTrue(message.contains(phrase), message);
  }
}
