package dev.gatun.cli.problem;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;

/** The arrays of one case, which all contestants share: the inputs A and B, and the output C. */
public final class Problem {
  private final Shape shape;
  private final ElementType type;
  private final Operand a;
  private final Operand b;
  private final Operand c;
  private final Operand start;
  private final MemorySegment pivots;
  private final MemorySegment info = Arena.ofAuto().allocate(JAVA_INT);
  private long calls;

  private Problem(Shape shape, ElementType type) {
    this.shape = shape;
    this.type = type;
    Routine routine = shape.routine();
    boolean transposeA = shape.flag(Argument.TRANSA) == 'T';
    boolean transposeB = routine == Routine.SYR2K ? transposeA : shape.flag(Argument.TRANSB) == 'T';
    a = operand(routine.a(), type, shape.m(), shape.k(), transposeA);
    b = operand(routine.b(), type, shape.k(), shape.n(), transposeB);
    c = operand(routine.c(), type, shape.m(), shape.n(), false);
    Inputs.fill(shape, a, b, c);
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
    return (shape.elements() + start) * type.bytes();
  }

  private static Operand operand(
      Storage storage, ElementType type, int rows, int columns, boolean transposed) {
    return new Operand(
        storage == Storage.SCALAR ? ElementType.F64 : type,
        (int) storage.arrayRows(rows),
        storage.arrayColumns(columns),
        transposed);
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

  /** Returns what C holds before a call in place. */
  Operand start() {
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
      case SIDE, UPLO, TRANSA, TRANSB, NO -> String.valueOf(shape.flag(argument));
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
