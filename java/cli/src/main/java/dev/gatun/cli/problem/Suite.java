package dev.gatun.cli.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What {@code --suite} can name. */
public enum Suite {
  QUICK("4 16 64 127 256 512 1000 2048 16x4096x256 TN:32x32x20000 NT:2000x2000x32"),
  SQUARE(
      "128 200 NT:200 TN:200 TT:200 256 384 512 768 1000 NT:1000 TN:1000 TT:1000 1024 2048 3000"),
  AWKWARD(
      "31 32 96 97 127 128 129 191 192 229 255 256 257 319 320 321 417 479 480 511 512 639 640"
          + " 767 768 769"),
  SKINNY(
      "4096x16x256 16x4096x256 TN:32x32x20000 NT:2000x2000x32 3072x8x768 TN:3072x128x768"
          + " 10000x50x100"),
  SMALL(Suite.SMALL_SIZES),
  KERNEL(cross("kernel:NNH kernel:NNA", Suite.SMALL_SIZES)),
  /** The time to generate a kernel, with no race. */
  GENERATE(cross("generate:NN", Suite.SMALL_SIZES)),
  BATCH(
      String.join(
          " ",
          batches("batch:H batch:A", Suite.SMALL_SIZES, Suite.ELEMENTS_IN_CACHE),
          batches("batch:H", Suite.SMALL_SIZES, Suite.PAST_THE_CACHES / Float.BYTES),
          batches("batch_list:H batch_reduce:H", "4 8 13 23 32", Suite.ELEMENTS_IN_CACHE))),
  SPARSE(
      "csr:C:1024:90 csr:R:1024:90 "
          + cross("sparse_kernel:H", "20x16x20:80 56x16x56:90 96x48x64:95 125x48x125:90")),
  /** 16 million unknowns in each case. */
  TRIDIAGONAL(cross("gtsv:R gtsv:C", "32:500000 64:250000 100:160000")),
  LEVEL1(cross(Suite.VECTORS, "100 2000 4000000")),
  LEVEL2(cross(Suite.MATRIX_VECTORS, "64 300 3000")),
  LEVEL3(cross(Suite.MATRICES, "64 256 1000")),
  /** Levels 1 and 2 on operands of at least {@link #PAST_THE_CACHES} bytes. */
  MEMORY(cross(Suite.VECTORS, "32000000") + " " + cross(Suite.MATRIX_VECTORS, "8000")),
  LAPACK("getrf:2000 potrf:L:2000"),
  /** Gatun on the run's threads against Gatun on one. */
  SCALING(cross("NN " + Suite.MATRICES, "1000")),
  /** Products of up to two gigaflops, with their axes in awkward orders. */
  EINSUM(
      cross(
          "einsum",
          "ij.jk-ik:1000 ji.kj-ki:1000 bij.bjk-bik:16x200x200x200 ibj.kjb-bki:16x200x200x200"
              + " bda.dc-abc:160x160x128x160 abcd.ebfd-aecf:32 aebf.dfce-abcd:30"
              + " ea.ebcd-abcd:96x24x24x24x96 efbad.cf-abcde:24x12x96x12x12x96"
              + " dega.gfbc-abcdef:16x12x12x10x10x10x96 ij.kj.kl-li:700")),
  /** ResNet-50's distinct layers, as first published: a block's stride is in its 1 by 1 layer. */
  CONV(
      cross(
          "conv",
          "1x224x224x3:64:7:2"
              + " 1x56x56x64:256:1 1x56x56x64:64:1 1x56x56x64:64:3 1x56x56x256:64:1"
              + " 1x56x56x256:512:1:2 1x56x56x256:128:1:2"
              + " 1x28x28x128:128:3 1x28x28x128:512:1 1x28x28x512:128:1"
              + " 1x28x28x512:1024:1:2 1x28x28x512:256:1:2"
              + " 1x14x14x256:256:3 1x14x14x256:1024:1 1x14x14x1024:256:1"
              + " 1x14x14x1024:2048:1:2 1x14x14x1024:512:1:2"
              + " 1x7x7x512:512:3 1x7x7x512:2048:1 1x7x7x2048:512:1")),
  /** Element-wise operations and reductions on at least {@link #PAST_THE_CACHES} bytes. */
  ELEMENTWISE(
      cross("add:A add:R multiply:C relu", "4000x4000")
          + " "
          + cross("sum:A sum:R sum:C max:R", "4000x8000")),
  /** Functions on operands that a level 2 cache holds. */
  ACTIVATION(cross("exp tanh", "4096 32000") + " " + cross("softmax:R", "250x128 32x1000 4x8000")),
  /** The adapter for netlib against netlib itself, on {@link DropInCases}. */
  DROPIN(""),
  /** Pauses, memory and start-up, with no race. */
  LATENCY(""),
  /** Stands for every other suite but the quick one, which only samples them. */
  ALL("");

  /** STREAM asks for four times the last-level cache, which is often 32 MB for one core. */
  public static final long PAST_THE_CACHES = 128_000_000;

  /** 256 KB in f64, which a level 2 cache holds. */
  private static final long ELEMENTS_IN_CACHE = 32_000;

  private static final String SMALL_SIZES = "2 3 4 5 8 13 16 23 32 64 20x9x20 56x9x56";
  private static final String VECTORS = "dot axpy scal nrm2 asum iamax";
  private static final String MATRIX_VECTORS = "gemv:N gemv:T ger symv:L spr:L trsv:LN";
  private static final String MATRICES =
      "symm:LL symm:RL syrk:LN syr2k:LN trmm:LLN trmm:RLN trsm:LLN trsm:RLN complex_gemm";

  private final String shapes;

  Suite(String shapes) {
    this.shapes = shapes;
  }

  private static String cross(String routines, String sizes) {
    return Arrays.stream(routines.split(" "))
        .flatMap(routine -> Arrays.stream(sizes.split(" ")).map(size -> routine + ":" + size))
        .collect(Collectors.joining(" "));
  }

  /** Gives each batch the fewest products that have so many elements. */
  private static String batches(String routines, String sizes, long elements) {
    return Arrays.stream(cross(routines, sizes).split(" "))
        .map(start -> start + ":" + Math.ceilDiv(elements, Shape.parse(start + ":1").elements()))
        .collect(Collectors.joining(" "));
  }

  /** Replaces {@link #ALL} by what it stands for, and drops repeats. */
  public static List<Suite> expand(List<Suite> chosen) {
    List<Suite> all = Arrays.stream(values()).filter(s -> s != QUICK && s != ALL).toList();
    return chosen.stream()
        .flatMap(suite -> (suite == ALL ? all : List.of(suite)).stream())
        .distinct()
        .toList();
  }

  /** Returns the shapes that this suite races on. */
  public List<Shape> shapes() {
    return shapes.isEmpty()
        ? List.of()
        : Arrays.stream(shapes.split(" ")).map(Shape::parse).toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
