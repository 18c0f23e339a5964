package dev.gatun;

import dev.gatun.internal.CriticalCalls;
import dev.gatun.internal.Failures;
import dev.gatun.internal.Job;
import dev.gatun.internal.Library;
import dev.gatun.internal.Safepoint;
import dev.gatun.internal.bindings.GatunH;
import dev.gatun.internal.generator.SparsePattern;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The arrays behind a sparse matrix, as the kernels need them: each row's columns ascend, and none
 * comes twice. The kernels check no index, so no caller may ever reach these arrays.
 */
final class CompressedRows {
  /** One more than this still fits an array on any JVM. */
  static final int MAX_EXTENT = Integer.MAX_VALUE - 9;

  private final DType type;
  private final int rows;
  private final int columns;
  private final int[] starts;
  private final int[] indices;
  private final MemorySegment startsMemory;
  private final MemorySegment indicesMemory;
  private final MemorySegment values;

  /** Makes room for the values. The arrays may be longer than the entries. */
  private CompressedRows(DType type, int rows, int columns, int[] starts, int[] indices) {
    this.type = type;
    this.rows = rows;
    this.columns = columns;
    this.starts = starts;
    this.indices = indices;
    this.startsMemory = MemorySegment.ofArray(starts);
    this.indicesMemory = MemorySegment.ofArray(indices);
    this.values =
        type == DType.F64
            ? MemorySegment.ofArray(new double[indices.length])
            : MemorySegment.ofArray(new float[indices.length]);
  }

  /** Checks copies of the indices, since another thread could change the caller's own. */
  static CompressedRows copyOf(
      long rows, long columns, int[] rowStarts, int[] columnIndices, Vector values) {
    Objects.requireNonNull(rowStarts, "rowStarts");
    Objects.requireNonNull(columnIndices, "columnIndices");
    View source = Operands.view("values", values);
    checkSource("values", source, rows, columns);
    int[] starts = checkedStarts((int) rows, rowStarts);
    int first = starts[0];
    int end = starts[(int) rows];
    checkHolds("columnIndices", columnIndices.length, rows, end);
    checkHolds("values", values.length(), rows, end);
    int[] indices = Arrays.copyOfRange(columnIndices, first, end);
    Arrays.setAll(starts, row -> starts[row] - first);
    CompressedRows copy =
        new CompressedRows(source.type(), (int) rows, (int) columns, starts, indices);
    copy.checkIndices(first);
    copy.fill(entry -> Elements.get(source, first + entry, 0));
    return copy;
  }

  /** Reads each element once, so that a writer in another thread can spoil only the values. */
  static CompressedRows nonZerosOf(View dense) {
    checkSource("dense", dense, dense.rows(), dense.columns());
    int rows = (int) dense.rows();
    int[] starts = new int[rows + 1];
    IntStream.Builder indices = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    int entries = 0;
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < dense.columns(); column++) {
        double value = Elements.get(dense, row, column);
        if (value != 0) {
          if (entries++ == MAX_EXTENT) {
            throw new IllegalArgumentException("dense has over " + MAX_EXTENT + " non-zeros");
          }
          indices.add(column);
          values.add(value);
        }
      }
      starts[row + 1] = entries;
    }
    CompressedRows copy =
        new CompressedRows(
            dense.type(), rows, (int) dense.columns(), starts, indices.build().toArray());
    double[] found = values.build().toArray();
    copy.fill(entry -> found[entry]);
    return copy;
  }

  private static void checkSource(String name, View source, long rows, long columns) {
    Operands.checkInput(name, source);
    if (source.type().isComplex()) {
      throw new IllegalArgumentException(
          name + " is " + source.type() + ", but a sparse matrix must be F32 or F64");
    }
    if (Math.min(rows, columns) < 0 || Math.max(rows, columns) > MAX_EXTENT) {
      throw new IllegalArgumentException(
          ("rows and columns must be from 0 to " + MAX_EXTENT)
              + (", but are " + rows + " and " + columns));
    }
  }

  private static int[] checkedStarts(int rows, int[] rowStarts) {
    if (rowStarts.length <= rows) {
      throw new IllegalArgumentException(
          ("rowStarts needs " + (rows + 1) + " elements for " + rows + " rows")
              + (", but has " + rowStarts.length));
    }
    int[] starts = Arrays.copyOf(rowStarts, rows + 1);
    if (starts[0] < 0) {
      throw new IllegalArgumentException("rowStarts[0] is " + starts[0] + ", which is negative");
    }
    for (int row = 1; row <= rows; row++) {
      if (starts[row] < starts[row - 1]) {
        throw new IllegalArgumentException(
            ("rowStarts[" + row + "] is " + starts[row] + ", which is less than ")
                + ("rowStarts[" + (row - 1) + "], " + starts[row - 1]));
      }
    }
    return starts;
  }

  private static void checkHolds(String name, long length, long rows, int end) {
    if (length < end) {
      throw new IllegalArgumentException(
          "rowStarts[" + rows + "] is " + end + ", but " + name + " has " + length + " elements");
    }
  }

  private void checkIndices(int first) {
    for (int row = 0; row < rows; row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        if (indices[entry] < 0 || indices[entry] >= columns) {
          throw new IllegalArgumentException(
              ("columnIndices[" + (first + entry) + "], in row " + row + ", is " + indices[entry])
                  + (", but the matrix has " + columns + " columns"));
        }
      }
    }
  }

  /** Sorts each row and adds up its duplicates, in the order in which they were given. */
  private void fill(IntToDoubleFunction given) {
    int kept = 0;
    for (int row = 0; row < rows; row++) {
      int first = starts[row];
      int end = starts[row + 1];
      starts[row] = kept;
      if (ascends(first, end)) {
        for (int entry = first; entry < end; entry++) {
          put(kept++, indices[entry], given.applyAsDouble(entry));
        }
        continue;
      }
      for (long key : byColumn(first, end)) {
        int column = (int) (key >>> Integer.SIZE);
        double value = given.applyAsDouble((int) key);
        if (kept > starts[row] && indices[kept - 1] == column) {
          put(kept - 1, column, value(kept - 1) + value);
        } else {
          put(kept++, column, value);
        }
      }
    }
    starts[rows] = kept;
  }

  private boolean ascends(int first, int end) {
    for (int entry = first; entry < end - 1; entry++) {
      if (indices[entry] >= indices[entry + 1]) {
        return false;
      }
    }
    return true;
  }

  /** Each key has a column in its upper half and an entry in its lower. */
  private long[] byColumn(int first, int end) {
    long[] keys = new long[end - first];
    Arrays.setAll(keys, i -> ((long) indices[first + i] << Integer.SIZE) | (first + i));
    Arrays.sort(keys);
    return keys;
  }

  private void put(int entry, int column, double value) {
    indices[entry] = column;
    type.writePart(values, (long) entry * type.byteSize(), value);
  }

  /** Returns the rows of the transpose, by a counting sort. */
  CompressedRows transpose() {
    int[] places = new int[columns + 1];
    for (int entry = 0; entry < entries(); entry++) {
      places[indices[entry]]++;
    }
    for (int column = 0; column < columns; column++) {
      places[column + 1] += places[column];
    }
    CompressedRows transpose = new CompressedRows(type, columns, rows, places, new int[entries()]);
    // Filling each column from its end leaves its place at its start.
    for (int row = rows - 1; row >= 0; row--) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        transpose.put(--places[indices[entry]], row, value(entry));
      }
    }
    return transpose;
  }

  DType type() {
    return type;
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  int entries() {
    return starts[rows];
  }

  /** Takes each entry's place in a table of values. */
  SparsePattern pattern(int[] places) {
    return new SparsePattern(columns, starts, indices, places);
  }

  double value(int entry) {
    return type.readPart(values, (long) entry * type.byteSize());
  }

  double get(int row, int column) {
    int entry = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
    return entry < 0 ? 0 : value(entry);
  }

  /** Computes {@code c = alpha * this * b + beta * c} on operands that have been checked. */
  void multiply(
      long n,
      double alpha,
      MemorySegment b,
      long bRowStride,
      long bColumnStride,
      double beta,
      MemorySegment c,
      long cRowStride,
      long cColumnStride) {
    int code = type.nativeCode();
    long context = Library.context().address();
    int done;
    try {
      done =
          (int)
              CriticalCalls.SparseSmall.HANDLE.invokeExact(
                  context,
                  code,
                  (long) rows,
                  n,
                  (long) columns,
                  alpha,
                  startsMemory,
                  indicesMemory,
                  values,
                  b,
                  bRowStride,
                  bColumnStride,
                  beta,
                  c,
                  cRowStride,
                  cColumnStride);
    } catch (Throwable e) {
      throw Failures.rethrow(e);
    }
    Safepoint.poll();
    if (done != 0) {
      return;
    }
    try (Job job = Job.open()) {
      GatunH.gatun_plan_sparse(
          job.plan(),
          Library.context(),
          job.threads(),
          code,
          rows,
          n,
          columns,
          entries(),
          alpha,
          bRowStride,
          bColumnStride,
          beta,
          cRowStride,
          cColumnStride);
      job.run(values, b, c, startsMemory, indicesMemory, MemorySegment.NULL);
    }
  }
}
