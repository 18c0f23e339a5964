package dev.gatun.cli.problem;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * One case: a routine, its flags and its sizes. In a product C = op(A) op(B), op(A) is m by k and
 * op(B) is k by n. For every other routine the three sizes are equal.
 *
 * @param flags the routine's letters for side, triangle and transposes, in Fortran's order
 * @param count the products or systems of a batch, and otherwise 1
 * @param zeros the percentage of zeros in a sparse A, and otherwise 0
 * @param tensorCase for a routine on tensors, what stands in place of the flags and the sizes
 */
public record Shape(
    Routine routine,
    String flags,
    int m,
    int n,
    int k,
    int count,
    int zeros,
    @Nullable TensorCase tensorCase) {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final String SIZES = "(\\d+)(?:X(\\d+)X(\\d+))?";
  private static final Pattern GEMM = Pattern.compile("(?:([NT]{2}):)?" + SIZES);
  private static final Pattern NAMED = Pattern.compile("([A-Z]\\w{2,}):(.*)");
  private static final Pattern AFTER_NAME =
      Pattern.compile("(?:([A-Z]+):)?" + SIZES + "(?::(\\d+))?");

  /** Refuses a shape whose operands are empty, or would not fit in Java arrays. */
  public Shape {
    if (m < 1 || n < 1 || k < 1 || count < 1) {
      throw new IllegalArgumentException("sizes must be at least 1");
    }
    if (zeros < 0 || zeros > 99) {
      throw new IllegalArgumentException("the percentage of zeros must be from 0 to 99");
    }
    // One entry first, so that a whole batch cannot overflow a long.
    elementsHeld(routine, m, n, k, 1).forEach(Shape::checkFits);
    elementsHeld(routine, m, n, k, count).forEach(Shape::checkFits);
    if (tensorCase != null) {
      tensorCase.operands().mapToLong(TensorCase::size).forEach(Shape::checkFits);
    }
  }

  /** Makes a case of matrices or vectors. */
  public Shape(Routine routine, String flags, int m, int n, int k, int count, int zeros) {
    this(routine, flags, m, n, k, count, zeros, null);
  }

  /** Makes a case of tensors. */
  public Shape(Routine routine, TensorCase tensors) {
    this(routine, "", 1, 1, 1, 1, 0, tensors);
  }

  /** Makes a case that is neither batched nor sparse. */
  public Shape(Routine routine, String flags, int m, int n, int k) {
    this(routine, flags, m, n, k, 1, 0);
  }

  static void checkFits(long elements) {
    if (elements > LONGEST_ARRAY) {
      throw new IllegalArgumentException(
          "too large: each matrix is one Java array, of at most " + LONGEST_ARRAY + " elements");
    }
  }

  /** Returns the case of a routine on tensors. */
  public TensorCase tensors() {
    return Objects.requireNonNull(tensorCase);
  }

  /** Returns the untransposed product of two square matrices. */
  public static Shape square(int size) {
    return new Shape(Routine.GEMM, "NN", size, size, size);
  }

  /** Reads {@code 512}, {@code TN:32x32x20000}, {@code trsm:RLT:64} or {@code batch:8:1000}. */
  public static Shape parse(String text) {
    String upper = text.strip().toUpperCase(Locale.ROOT);
    Matcher named = NAMED.matcher(upper);
    if (!named.matches()) {
      return parseGemm(upper);
    }
    Routine routine = routineNamed(named.group(1));
    if (routine.family() == Family.TENSOR) {
      return new Shape(routine, parseTensors(routine, named.group(2).toLowerCase(Locale.ROOT)));
    }
    return routine == Routine.GEMM ? parseGemm(named.group(2)) : parse(routine, named.group(2));
  }

  private static Shape parse(Routine routine, String text) {
    List<String> choices = routine.flags().stream().map(Argument::letters).toList();
    String syntax = choices.stream().map(c -> "[" + c + "]").collect(Collectors.joining());
    boolean sparse = routine.family() == Family.SPARSE;
    Matcher parts = AFTER_NAME.matcher(text);
    if (!parts.matches()
        || (parts.group(1) != null && !parts.group(1).matches(syntax))
        || (parts.group(3) != null && !routine.isProduct())
        || (parts.group(5) != null) != (sparse || routine.isBatched())) {
      String sizes = sparse ? ":N:PERCENT_ZEROS" : routine.isBatched() ? ":N:COUNT" : ":N";
      throw new IllegalArgumentException(
          ("expected " + routine + sizes)
              + (syntax.isEmpty() ? "" : " or " + routine + ":" + syntax + sizes)
              + (routine.isProduct() ? ", where MxNxK may stand for N" : ""));
    }
    String defaults = choices.stream().map(c -> c.substring(0, 1)).collect(Collectors.joining());
    return of(
        routine,
        defaults,
        parts,
        routine.isBatched() ? size(parts.group(5)) : 1,
        sparse ? size(parts.group(5)) : 0);
  }

  private static TensorCase parseTensors(Routine routine, String text) {
    return switch (routine) {
      case EINSUM -> Contraction.parse(text);
      case CONV -> Convolution.parse(text);
      default -> ArrayCall.parse(routine, text);
    };
  }

  private static Shape parseGemm(String text) {
    Matcher parts = GEMM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "expected N or MxNxK, perhaps after NN:, NT:, TN: or TT:, as in 512 or TN:32x32x20000;"
              + " or a routine and N, as in dot:100");
    }
    return of(Routine.GEMM, "NN", parts, 1, 0);
  }

  private static Shape of(
      Routine routine, String defaultFlags, Matcher flagsAndSizes, int count, int zeros) {
    int m = size(flagsAndSizes.group(2));
    boolean square = flagsAndSizes.group(3) == null;
    return new Shape(
        routine,
        flagsAndSizes.group(1) == null ? defaultFlags : flagsAndSizes.group(1),
        m,
        square ? m : size(flagsAndSizes.group(3)),
        square ? m : size(flagsAndSizes.group(4)),
        count,
        zeros);
  }

  private static Routine routineNamed(String name) {
    return Arrays.stream(Routine.values())
        .filter(routine -> routine.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "expected one of the routines " + Arrays.toString(Routine.values())));
  }

  /** Saturates, so that the constructor has the one message for all that is too large. */
  static int size(String digits) {
    return new BigInteger(digits).min(BigInteger.valueOf(Integer.MAX_VALUE)).intValueExact();
  }

  private static LongStream elementsHeld(Routine routine, int m, int n, int k, int count) {
    return LongStream.of(
        routine.a().elementsHeld(m, k) * count,
        routine.b().elementsHeld(k, n) * count,
        routine.c().elementsHeld(m, n) * (routine == Routine.BATCH_REDUCE ? 1 : count),
        routine == Routine.GTSV ? (long) n * count : 0);
  }

  /** Returns the letter of a flag, which is N for one that the routine does not have. */
  char flag(Argument flag) {
    int index = routine.flags().indexOf(flag);
    return index < 0 ? 'N' : flags.charAt(index);
  }

  public boolean transposesA() {
    return flag(Argument.TRANSA) == 'T';
  }

  public boolean transposesB() {
    return routine == Routine.SYR2K ? transposesA() : flag(Argument.TRANSB) == 'T';
  }

  /** Whether the operands are off the heap, and start on a cache line. */
  public boolean isAligned() {
    return flag(Argument.MEMORY) == 'A';
  }

  public boolean isRowMajor() {
    return routine == Routine.SPARSE_KERNEL || flag(Argument.LAYOUT) == 'R';
  }

  /** Whether the operands are too large for a last-level cache in either type. */
  public boolean isPastTheCaches() {
    return footprint(ElementType.F32) >= Suite.PAST_THE_CACHES;
  }

  /** Whether this is softmax, exp or tanh on operands that a cache may hold. */
  public boolean isActivationInCache() {
    return List.of(Routine.SOFTMAX, Routine.EXP, Routine.TANH).contains(routine)
        && !isPastTheCaches();
  }

  /** Returns how many elements of A are not zero: at least one. */
  int nonzeros() {
    return (int) Math.ceilDiv((long) m * k * (100 - zeros), 100);
  }

  /** Whether the triangle stands to the right of the other operand. */
  public boolean onTheRight() {
    return flag(Argument.SIDE) == 'R';
  }

  /** Whether the routine's triangle is the lower one, after any transposition. */
  public boolean isLower() {
    boolean transposed = routine.a() == Storage.TRIANGULAR && flag(Argument.TRANSA) == 'T';
    return (flag(Argument.UPLO) == 'L') != transposed;
  }

  /** Returns the leading term of the operations in one call. */
  public double flops() {
    if (tensorCase != null) {
      return tensorCase.flops();
    }
    if (routine.family() == Family.SPARSE) {
      return routine.flopsFactor() * nonzeros() * n;
    }
    return routine.flopsFactor()
        * count
        * m
        * (routine.level() > 1 ? n : 1)
        * (routine.level() > 2 ? k : 1);
  }

  /** Returns the number of elements in all the arrays together. */
  public long elements() {
    if (tensorCase != null) {
      return tensorCase.operands().mapToLong(TensorCase::size).sum();
    }
    return elementsHeld(routine, m, n, k, count).sum();
  }

  /** Returns the bytes of the elements that a call uses. */
  public long footprint(ElementType type) {
    if (routine.isBatched() || tensorCase != null) {
      // Each diagonal beside the main one is an element short.
      return type.bytes() * (elements() - (routine == Routine.GTSV ? 2L * count : 0));
    }
    return type.bytes()
        * (routine.a().elementsUsed(m, k)
            + routine.b().elementsUsed(k, n)
            + routine.c().elementsUsed(m, n));
  }

  /** Counts a call's bytes as STREAM does: once for each element read, and once if written. */
  public long traffic(ElementType type) {
    if (routine == Routine.GTSV) {
      // The usual count for the Thomas algorithm, in which the diagonal is written too.
      return type.bytes() * (6L * n - 2) * count;
    }
    return footprint(type)
        + (routine.inPlace() ? type.bytes() * routine.c().elementsUsed(m, n) : 0);
  }

  /** Returns the flags and the sizes, in full. */
  public String withoutRoutine() {
    if (tensorCase != null) {
      return tensorCase.toString();
    }
    return (flags.isEmpty() ? "" : flags + ":")
        + (routine.isProduct() ? m + "x" + n + "x" + k : Integer.toString(n))
        + (routine.isBatched() ? ":" + count : "")
        + (routine.family() == Family.SPARSE ? ":" + zeros : "");
  }

  /** Returns the shape in full, as {@link #parse} reads it. */
  @Override
  public String toString() {
    return routine == Routine.GEMM ? withoutRoutine() : routine + ":" + withoutRoutine();
  }
}
