package dev.gatun.cli.problem;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * One case: a routine, its flags and its sizes. In gemm's C = op(A) op(B), op(A) is m by k and
 * op(B) is k by n. For every other routine the three sizes are equal.
 *
 * @param flags the routine's letters for side, triangle and transposes, in Fortran's order
 */
public record Shape(Routine routine, String flags, int m, int n, int k) {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final Pattern GEMM = Pattern.compile("(?:([NT]{2}):)?(\\d+)(?:X(\\d+)X(\\d+))?");
  private static final Pattern NAMED = Pattern.compile("([A-Z]\\w{2,}):(.*)");
  private static final Pattern FLAGS_AND_SIZE = Pattern.compile("(?:([A-Z]+):)?(\\d+)");

  /** Refuses a shape whose operands are empty, or would not fit in Java arrays. */
  public Shape {
    if (m < 1 || n < 1 || k < 1) {
      throw new IllegalArgumentException("sizes must be at least 1");
    }
    if (elementsHeld(routine, m, n, k).anyMatch(elements -> elements > LONGEST_ARRAY)) {
      throw new IllegalArgumentException(
          "too large: each matrix is one Java array, of at most " + LONGEST_ARRAY + " elements");
    }
  }

  /** Returns the untransposed product of two square matrices. */
  public static Shape square(int size) {
    return new Shape(Routine.GEMM, "NN", size, size, size);
  }

  /** Reads {@code 512}, {@code TN:32x32x20000}, {@code dot:100} or {@code trsm:RLT:64}. */
  public static Shape parse(String text) {
    String upper = text.strip().toUpperCase(Locale.ROOT);
    Matcher named = NAMED.matcher(upper);
    if (!named.matches()) {
      return parseGemm(upper);
    }
    Routine routine = routineNamed(named.group(1));
    return routine == Routine.GEMM ? parseGemm(named.group(2)) : parse(routine, named.group(2));
  }

  private static Shape parse(Routine routine, String text) {
    List<String> choices = routine.flags().stream().map(Argument::letters).toList();
    String syntax = choices.stream().map(c -> "[" + c + "]").collect(Collectors.joining());
    Matcher parts = FLAGS_AND_SIZE.matcher(text);
    if (!parts.matches() || (parts.group(1) != null && !parts.group(1).matches(syntax))) {
      throw new IllegalArgumentException(
          "expected "
              + routine
              + ":N"
              + (syntax.isEmpty() ? "" : " or " + routine + ":" + syntax + ":N"));
    }
    String defaults = choices.stream().map(c -> c.substring(0, 1)).collect(Collectors.joining());
    int size = size(parts.group(2));
    return new Shape(routine, parts.group(1) == null ? defaults : parts.group(1), size, size, size);
  }

  private static Shape parseGemm(String text) {
    Matcher parts = GEMM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "expected N or MxNxK, perhaps after NN:, NT:, TN: or TT:, as in 512 or TN:32x32x20000;"
              + " or a routine and N, as in dot:100");
    }
    int m = size(parts.group(2));
    boolean square = parts.group(3) == null;
    return new Shape(
        Routine.GEMM,
        parts.group(1) == null ? "NN" : parts.group(1),
        m,
        square ? m : size(parts.group(3)),
        square ? m : size(parts.group(4)));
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
  private static int size(String digits) {
    return new BigInteger(digits).min(BigInteger.valueOf(Integer.MAX_VALUE)).intValueExact();
  }

  private static LongStream elementsHeld(Routine routine, int m, int n, int k) {
    return LongStream.of(
        routine.a().elementsHeld(m, k),
        routine.b().elementsHeld(k, n),
        routine.c().elementsHeld(m, n));
  }

  /** Returns the letter of a flag, which is N for one that the routine does not have. */
  char flag(Argument flag) {
    int index = routine.flags().indexOf(flag);
    return index < 0 ? 'N' : flags.charAt(index);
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
    return routine.flopsFactor()
        * m
        * (routine.level() > 1 ? n : 1)
        * (routine.level() > 2 ? k : 1);
  }

  /** Returns the number of elements in the arrays of A, B and C together. */
  public long elements() {
    return elementsHeld(routine, m, n, k).sum();
  }

  /** Returns the bytes of the elements that a call uses. */
  public long footprint(ElementType type) {
    return type.bytes()
        * (routine.a().elementsUsed(m, k)
            + routine.b().elementsUsed(k, n)
            + routine.c().elementsUsed(m, n));
  }

  /** Counts a call's bytes as STREAM does: once for each element read, and once if written. */
  public long traffic(ElementType type) {
    return footprint(type)
        + (routine.inPlace() ? type.bytes() * routine.c().elementsUsed(m, n) : 0);
  }

  /** Returns the flags and the sizes, in full. */
  public String withoutRoutine() {
    String sizes = routine == Routine.GEMM ? m + "x" + n + "x" + k : Integer.toString(n);
    return flags.isEmpty() ? sizes : flags + ":" + sizes;
  }

  /** Returns the shape in full, as {@link #parse} reads it. */
  @Override
  public String toString() {
    return routine == Routine.GEMM ? withoutRoutine() : routine + ":" + withoutRoutine();
  }
}
