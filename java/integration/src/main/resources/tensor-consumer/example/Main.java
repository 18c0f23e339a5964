package example;

import dev.gatun.tensor.Npz;
import dev.gatun.tensor.Safetensors;
import dev.gatun.tensor.Tensor;
import dev.gatun.tensor.Tensors;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;

/** A user's program. It saves a matrix in two formats, and prints the product of the copies. */
public final class Main {
  private Main() {}

  /** Takes no arguments. */
  public static void main(String[] args) throws IOException {
    Map<String, Tensor> saved = Map.of("a", Tensor.of(new double[] {1, 2, 3, 4, 5, 6}, 2, 3));
    Npz.writeCompressed(Path.of("a.npz"), saved);
    Safetensors.write(Path.of("a.safetensors"), saved);
    try (Arena arena = Arena.ofConfined()) {
      Tensor a = Npz.read(arena, Path.of("a.npz"), "a");
      Tensor b = Safetensors.read(arena, Path.of("a.safetensors"), "a");
      System.out.println(Arrays.toString(Tensors.einsum(arena, "ij,kj->ik", a, b).toDoubleArray()));
    }
  }
}
