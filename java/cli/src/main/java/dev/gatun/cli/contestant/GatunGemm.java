package dev.gatun.cli.contestant;

import dev.gatun.Blas;
import dev.gatun.Matrix;
import dev.gatun.cli.problem.Contraction;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Routine;
import dev.gatun.tensor.Tensor;
import dev.gatun.tensor.Tensors;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;

/** Only the products of an einsum: {@code Blas.gemm} on copies that are permuted beforehand. */
final class GatunGemm implements Contestant {
  private record Product(Matrix a, Matrix b, Matrix c) {
    void run() {
      Blas.gemm(1, a, b, 0, c);
    }
  }

  /** A tensor, with a letter for each axis. */
  private record Term(String letters, Tensor tensor) {
    Tensor inOrder(String order) {
      return tensor.permute(order.chars().map(letters::indexOf).toArray());
    }
  }

  @Override
  public String description() {
    return "Gatun's products of the same sizes";
  }

  @Override
  public boolean copiesOperands(Routine routine) {
    return true;
  }

  @Override
  public Trial prepare(Problem problem) {
    Contraction einsum = (Contraction) problem.shape().tensors();
    List<Term> terms = new ArrayList<>();
    for (Tensor input : GatunTensors.inputs(problem)) {
      terms.add(new Term(einsum.terms().get(terms.size()), input));
    }
    Tensor output = GatunTensors.output(problem);
    List<Product> products = new ArrayList<>();
    for (Contraction.Step step : einsum.steps()) {
      Tensor a = matrices(einsum, terms.get(step.left()), step.batch(), step.rows(), step.inner());
      Tensor b =
          matrices(einsum, terms.get(step.right()), step.batch(), step.inner(), step.columns());
      Tensor c = Tensor.allocate(Arena.ofAuto(), a.type(), a.extent(0), a.extent(1), b.extent(2));
      for (long i = 0; i < c.extent(0); i++) {
        products.add(new Product(matrix(a, i), matrix(b, i), matrix(c, i)));
        // A later step copies the result.
        products.getLast().run();
      }
      long[] shape = GatunTensors.shape(einsum.extentsOf(step.result()));
      terms.add(new Term(step.result(), c.reshape(shape)));
    }
    Tensor result = terms.getLast().inOrder(einsum.result());
    poison(result);
    return Loop.of(
        Loop.update((_, _, _) -> products.forEach(Product::run)),
        result,
        result,
        result,
        _ -> {
          Tensors.copy(result, output);
          poison(result);
        });
  }

  private static void poison(Tensor result) {
    result.segment().fill((byte) -1);
  }

  private static Matrix matrix(Tensor batch, long index) {
    return batch.select(0, index).asMatrix();
  }

  private static Tensor matrices(
      Contraction einsum, Term term, String batch, String rows, String columns) {
    return Tensors.copy(Arena.ofAuto(), term.inOrder(batch + rows + columns))
        .reshape(einsum.size(batch), einsum.size(rows), einsum.size(columns));
  }
}
