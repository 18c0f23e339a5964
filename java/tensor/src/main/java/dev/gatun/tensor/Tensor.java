package dev.gatun.tensor;

import dev.gatun.DType;
import dev.gatun.Matrix;
import dev.gatun.Vector;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * An N-dimensional view of memory: an array, an arena's segment or a mapped file, of F32 or F64.
 *
 * <p>A view is immutable and copies nothing, so a write through it shows in the memory and in every
 * other view. Its bounds are checked when it is made. It has at most 64 axes and 2^48 elements.
 * Offsets and strides count elements. As in NumPy, a negative axis or index counts from the end.
 */
public final class Tensor {
  private static final long CACHE_LINE = 64;

  private final MemorySegment segment;
  private final DType type;
  private final Layout layout;

  private Tensor(MemorySegment segment, DType type, Layout layout) {
    this.segment = segment;
    this.type = type;
    this.layout = layout;
  }

  /** Views memory with any layout. Strides may be negative or zero. */
  public static Tensor strided(
      MemorySegment segment, DType type, long offset, long[] shape, long[] strides) {
    long[] ownShape = Shapes.checked(shape);
    long[] ownStrides = Objects.requireNonNull(strides, "strides").clone();
    if (ownStrides.length != ownShape.length) {
      throw new IllegalArgumentException(
          ("shape " + Shapes.describe(ownShape) + " and strides " + Shapes.describe(ownStrides))
              + " differ in length");
    }
    // A stride that is never taken may be anything, which could overflow in a later view.
    for (int axis = 0; axis < ownShape.length; axis++) {
      if (ownShape[axis] == 1 || Shapes.size(ownShape) == 0) {
        ownStrides[axis] = 1;
      }
    }
    return over(segment, type, new Layout(offset, ownShape, ownStrides));
  }

  /** Views the start of a segment, in row-major order. */
  public static Tensor of(MemorySegment segment, DType type, long... shape) {
    return over(segment, type, Layout.rowMajor(shape));
  }

  /** Views an array with one axis. */
  public static Tensor of(double[] data) {
    MemorySegment segment = MemorySegment.ofArray(Objects.requireNonNull(data, "data"));
    return of(segment, DType.F64, data.length);
  }

  /** Views an array with one axis. */
  public static Tensor of(float[] data) {
    MemorySegment segment = MemorySegment.ofArray(Objects.requireNonNull(data, "data"));
    return of(segment, DType.F32, data.length);
  }

  /** Views all of an array, in row-major order. One extent may be -1, as in {@link #reshape}. */
  public static Tensor of(double[] data, long... shape) {
    return of(data).reshape(shape);
  }

  /** Views all of an array, in row-major order. One extent may be -1, as in {@link #reshape}. */
  public static Tensor of(float[] data, long... shape) {
    return of(data).reshape(shape);
  }

  /** Views the elements of a real matrix. */
  public static Tensor of(Matrix matrix) {
    long[] shape = {Objects.requireNonNull(matrix, "matrix").rows(), matrix.columns()};
    long[] strides = {matrix.rowStride(), matrix.columnStride()};
    return strided(matrix.segment(), matrix.type(), matrix.offset(), shape, strides);
  }

  /** Views the elements of a real vector. */
  public static Tensor of(Vector vector) {
    return of(Objects.requireNonNull(vector, "vector").asColumn()).select(1, 0);
  }

  /** Returns a tensor with no axis on the heap, which broadcasts to any shape. */
  public static Tensor scalar(DType type, double value) {
    checkType(type);
    Tensor one = type == DType.F32 ? of(new float[] {(float) value}) : of(new double[] {value});
    return one.select(0, 0);
  }

  /** Allocates a row-major tensor, which lives as long as the arena. The JDK's arenas zero it. */
  public static Tensor allocate(Arena arena, DType type, long... shape) {
    Objects.requireNonNull(arena, "arena");
    checkType(type);
    Layout layout = Layout.rowMajor(shape);
    return over(arena.allocate(layout.size() * type.byteSize(), CACHE_LINE), type, layout);
  }

  /** Returns the memory that this view was made from. */
  public MemorySegment segment() {
    return segment;
  }

  /** Returns the type of the elements. */
  public DType type() {
    return type;
  }

  /** Returns the place in the segment of the element whose indices are all 0. */
  public long offset() {
    return layout.offset;
  }

  /** Returns the number of axes. */
  public int rank() {
    return layout.rank();
  }

  /** Returns the number of elements. */
  public long size() {
    return layout.size();
  }

  /** Returns the extents, in a new array. */
  public long[] shape() {
    return layout.shape.clone();
  }

  /** Returns the number of elements along one axis. */
  public long extent(int axis) {
    return layout.shape[axis(axis)];
  }

  /** Returns the distance between neighbours along each axis, in a new array. */
  public long[] strides() {
    return layout.strides.clone();
  }

  /** Returns whether the elements lie back to back in row-major order. */
  public boolean isContiguous() {
    return layout.isRowMajor();
  }

  /** Returns the element with one index for each axis. */
  public double get(long... index) {
    long place = layout.placeOf(Objects.requireNonNull(index, "index"));
    return type == DType.F32
        ? segment.getAtIndex(ValueLayout.JAVA_FLOAT_UNALIGNED, place)
        : segment.getAtIndex(ValueLayout.JAVA_DOUBLE_UNALIGNED, place);
  }

  /** Sets one element, rounded to the tensor's type. */
  public void set(long[] index, double value) {
    long place = layout.placeOf(Objects.requireNonNull(index, "index"));
    Operands.checkWritable("this tensor", this);
    if (type == DType.F32) {
      segment.setAtIndex(ValueLayout.JAVA_FLOAT_UNALIGNED, place, (float) value);
    } else {
      segment.setAtIndex(ValueLayout.JAVA_DOUBLE_UNALIGNED, place, value);
    }
  }

  /** Returns a copy of the elements, in row-major order. */
  public double[] toDoubleArray() {
    double[] elements = new double[arrayLength()];
    Tensors.copy(this, of(elements, layout.shape));
    return elements;
  }

  /** Returns a copy of the elements, in row-major order and rounded to floats. */
  public float[] toFloatArray() {
    float[] elements = new float[arrayLength()];
    Tensors.copy(this, of(elements, layout.shape));
    return elements;
  }

  /** Returns Python's {@code start:stop} along an axis. Bounds past the ends are cut to them. */
  public Tensor slice(int axis, long start, long stop) {
    return slice(axis, start, stop, 1);
  }

  /**
   * Returns Python's {@code start:stop:step} along an axis. For a bound that Python leaves out,
   * pass {@code Long.MIN_VALUE} on the low side and {@code Long.MAX_VALUE} on the high.
   */
  public Tensor slice(int axis, long start, long stop, long step) {
    return with(layout.slice(axis(axis), start, stop, step));
  }

  /** Returns the elements with one index along an axis, which the result lacks. */
  public Tensor select(int axis, long index) {
    return with(layout.select(axis(axis), index));
  }

  /** Returns the view with a new axis of extent 1, which has this number in the result. */
  public Tensor expandDims(int axis) {
    return with(layout.expand(Shapes.axis(axis, rank() + 1)));
  }

  /** Returns the view whose axis i is this one's {@code axes[i]}. */
  public Tensor permute(int... axes) {
    return with(layout.permute(Objects.requireNonNull(axes, "axes")));
  }

  /** Returns the view with the axes in reverse order. */
  public Tensor transposed() {
    return permute(IntStream.range(0, rank()).map(axis -> rank() - 1 - axis).toArray());
  }

  /**
   * Returns the same elements, in row-major order, in another shape. One extent may be -1, and is
   * then what the others leave.
   *
   * @throws IllegalArgumentException if no strides can describe that, where NumPy would copy
   */
  public Tensor reshape(long... shape) {
    return with(layout.reshape(Objects.requireNonNull(shape, "shape")));
  }

  /** Returns the view that repeats this one to fill a shape. If it repeats any, it is read-only. */
  public Tensor broadcastTo(long... shape) {
    return with(layout.broadcastTo(shape));
  }

  /** Views a tensor with two axes as a matrix. */
  public Matrix asMatrix() {
    checkRank(2, "a matrix");
    long[] strides = layout.strides;
    return Matrix.strided(segment, type, offset(), extent(0), extent(1), strides[0], strides[1]);
  }

  /** Views a tensor with one axis as a vector. */
  public Vector asVector() {
    checkRank(1, "a vector");
    return expandDims(1).asMatrix().column(0);
  }

  /** Shows the type, the shape and, as NumPy does, the elements or those near the corners. */
  @Override
  public String toString() {
    return Printer.print(this);
  }

  Layout layout() {
    return layout;
  }

  /** The segment from the element whose indices are all 0 on, which is what the kernels take. */
  MemorySegment origin() {
    return segment.asSlice(layout.offset * type.byteSize());
  }

  /** Another view of the same memory, which must reach no element that this one does not. */
  Tensor with(Layout other) {
    return new Tensor(segment, type, other);
  }

  /** Describes the view for a message, without reading it. */
  String describe() {
    return "Tensor[" + type + ", " + layout + ", offset " + layout.offset + "]";
  }

  private int axis(int axis) {
    return Shapes.axis(axis, rank());
  }

  private int arrayLength() {
    if (size() > Integer.MAX_VALUE - 8) {
      throw new IllegalStateException(describe() + " has too many elements for an array");
    }
    return (int) size();
  }

  private void checkRank(int rank, String what) {
    if (rank() != rank) {
      throw new IllegalArgumentException(
          what + " has rank " + rank + ", but this is " + describe());
    }
  }

  private static void checkType(DType type) {
    if (Objects.requireNonNull(type, "type") != DType.F32 && type != DType.F64) {
      throw new IllegalArgumentException("type is " + type + ", but a tensor is F32 or F64");
    }
  }

  private static Tensor over(MemorySegment segment, DType type, Layout layout) {
    checkType(type);
    // Refuses an array of the other precision.
    Matrix.rowMajor(segment, type, 0, 0);
    long available = Math.min(segment.byteSize() / type.byteSize(), Shapes.MAX_ELEMENTS - 1);
    if (layout.start() < 0 || layout.end() > available) {
      throw new IllegalArgumentException(
          (layout + " at offset " + layout.offset)
              + (layout.start() < 0 ? " starts before element 0" : " reaches past the end")
              + (" of memory that has " + available + " " + type + " elements"));
    }
    return new Tensor(segment, type, layout);
  }
}
