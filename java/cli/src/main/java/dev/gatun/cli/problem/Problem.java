package dev.gatun.cli.problem;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** The arrays of one case, which all contestants share: the inputs A and B, and the output C. */
public final class Problem {
  /**
   * The inputs of a batch repeat after so many entries, which makes every result quick to check.
   * Prime, so that no slip by a tile, a vector or a task goes unseen.
   */
  public static final int PERIOD = 61;

  private final Shape shape;
  private final ElementType type;
  private final Operand a;
  private final Operand b;
  private final Operand c;
  private final Operand diagonal;
  private final Operand start;
  private final List<Operand> tensors;
  private final MemorySegment pivots;
  private final MemorySegment info = Arena.ofAuto().allocate(JAVA_INT);
  private long calls;

  private Problem(Shape shape, ElementType type) {
    this.shape = shape;
    this.type = type;
    Routine routine = shape.routine();
    boolean rowMajor = shape.isRowMajor();
    int outputs = routine == Routine.BATCH_REDUCE ? 1 : shape.count();
    a = operand(routine.a(), shape.m(), shape.k(), shape.count(), rowMajor || shape.transposesA());
    b = operand(routine.b(), shape.k(), shape.n(), shape.count(), rowMajor || shape.transposesB());
    if (routine.family() == Family.TENSOR) {
      tensors = shape.tensors().inputs().stream().map(extents -> tensor(type, extents)).toList();
      c = tensor(routine == Routine.ARGMAX ? ElementType.F64 : type, shape.tensors().output());
      Inputs.fill(shape.tensors(), tensors);
    } else {
      tensors = List.of();
      c = operand(routine.c(), shape.m(), shape.n(), outputs, rowMajor);
    }
    Storage middle = routine == Routine.GTSV ? Storage.VECTOR : Storage.NONE;
    diagonal = operand(middle, shape.n(), 1, shape.count(), rowMajor);
    Inputs.fill(shape, a, b, c, diagonal);
    start = routine.inPlace() ? c.copy() : c;
    pivots = Arena.ofAuto().allocate(JAVA_INT, routine.isLapack() ? shape.n() : 0);
  }

  /** Returns a problem whose inputs are random, and the same in every run. */
  public static Problem random(Shape shape, ElementType type) {
    return new Problem(shape, type);
  }

  /** Returns the heap that a problem takes. */
  public static long bytesFor(Shape shape, ElementType type) {
    Routine routine = shape.routine();
    long start = routine.inPlace() ? routine.c().elementsHeld(shape.m(), shape.n()) : 0;
    // A list has a view of each matrix.
    long views = routine == Routine.BATCH_LIST ? 1000L * shape.count() : 0;
    return (shape.elements() + start * shape.count()) * type.bytes() + views;
  }

  private Operand operand(Storage storage, int rows, int columns, int count, boolean transposed) {
    return new Operand(
        storage == Storage.SCALAR ? ElementType.F64 : type,
        (int) storage.arrayRows(rows),
        storage.arrayColumns(columns) * count,
        transposed,
        shape.isAligned());
  }

  private static Operand tensor(ElementType type, List<Integer> extents) {
    return new Operand(type, (int) TensorCase.size(extents), 1, false, true);
  }

  /** Returns the inputs of a routine on tensors, each as one column. Its output is C, likewise. */
  public List<Operand> tensors() {
    return tensors;
  }

  public Shape shape() {
    return shape;
  }

  public ElementType type() {
    return type;
  }

  public Operand a() {
    return a;
  }

  public Operand b() {
    return b;
  }

  public Operand c() {
    return c;
  }

  /** Returns the main diagonals of tridiagonal systems, and otherwise nothing. */
  public Operand diagonal() {
    return diagonal;
  }

  /** Returns the order in which a list names the entries of a batch: shuffled, but fixed. */
  public int[] listOrder() {
    return Inputs.shuffled(shape.count());
  }

  /** Returns what C holds before a call in place. */
  public Operand start() {
    return start;
  }

  /** Returns the row, from 0, that getrf exchanged with this one. */
  int pivot(int row) {
    return pivots.getAtIndex(JAVA_INT, row) - 1;
  }

  int info() {
    return info.get(JAVA_INT, 0);
  }

  /** Returns a String, an Integer, a Double, an Operand or native memory for LAPACK to fill. */
  public Object value(Argument argument) {
    return switch (argument) {
      case SIDE, UPLO, TRANSA, TRANSB, MEMORY, LAYOUT, NO -> String.valueOf(shape.flag(argument));
      case M, LDC -> shape.m();
      case N -> shape.n();
      case K -> shape.k();
      case LDA -> a.isTransposed() ? shape.k() : shape.m();
      case LDB -> b.isTransposed() ? shape.n() : shape.k();
      case INC -> 1;
      case ALPHA -> shape.routine().alpha();
      case BETA -> shape.routine().beta();
      case A -> a;
      case B -> b;
      case C -> c;
      case PIVOTS -> pivots;
      case INFO -> info;
    };
  }

  /** Wipes out every earlier result: C gets its first values again, or NaN if it is not read. */
  public void reset() {
    if (shape.routine().inPlace()) {
      c.copyFrom(start);
    } else {
      c.poison();
    }
    pivots.fill((byte) -1);
    info.fill((byte) -1);
    calls = 0;
  }

  /** Counts calls that are about to be made, and first resets C if they could take it too far. */
  public void announce(int nextCalls) {
    if (shape.routine().inPlace() && calls + nextCalls > shape.routine().mostCalls()) {
      reset();
    }
    calls += nextCalls;
  }

  /** Whether C is the result of several calls in place, which no reference follows. */
  public boolean isCompounded() {
    return shape.routine().inPlace() && calls > 1;
  }

  /** Whether C is free of the infinities, NaNs and subnormal numbers that would upset a timing. */
  public boolean isNormal() {
    return c.isNormal();
  }
}
