package dev.gatun.internal.generator;

/**
 * What a writer may ask of any instruction set, for one function on one element type.
 *
 * <p>Pointer registers and vector registers are each numbered from 0. The function's integer
 * arguments arrive in the first pointers, and two doubles follow them. Offsets are in bytes, and
 * fit in 31 bits.
 *
 * <p>A {@code count} is the number of lanes that matter, from the first. Memory beyond them is not
 * touched. All counts in one function are powers of two, but for one at most: the edge.
 *
 * <p>The body is written first. {@link #finish} then adds what it turned out to need: saved
 * registers, a frame and the edge's mask.
 */
abstract sealed class VectorMachine permits X86Machine, NeonMachine {
  static final int POINTERS = 14;

  /** The bytes of a vector within which {@link #interleave} works. */
  static final int GROUP_BYTES = 16;

  /** The two doubles among the arguments. */
  enum Scalar {
    ALPHA(0),
    BETA(Double.BYTES);

    /** Where a frame keeps it. */
    final int place;

    Scalar(int place) {
      this.place = place;
    }
  }

  final Bytes code = new Bytes();
  final int elementBytes;
  int pointersUsed;
  int vectorsUsed;
  int scratchBytes;
  boolean usesScalars;

  VectorMachine(int elementBytes) {
    this.elementBytes = elementBytes;
  }

  abstract int lanes();

  /** The lanes of the narrowest register that holds this many. */
  final int padded(int count) {
    return Math.max(GROUP_BYTES / elementBytes, Integer.highestOneBit(2 * count - 1));
  }

  /** How many vector registers a function with this edge may use. */
  abstract int vectors(int edge);

  /** Returns the whole function, which has this many integer arguments: six at most. */
  final byte[] finish(int arguments) {
    byte[] body = code.take();
    enter(arguments);
    code.putAll(body);
    leave();
    return code.take();
  }

  abstract void enter(int arguments);

  abstract void leave();

  // ---- Pointers and loops

  /** The value is not negative. */
  abstract void set(int target, int value);

  /** {@code target = source + bytes} */
  abstract void offset(int target, int source, long bytes);

  /** {@code target = base + (index << shift)}, for a shift of at most 3. */
  abstract void index(int target, int base, int index, int shift);

  abstract void loadPointer(int target, int base, long offset);

  /** Points to this many bytes of the stack, aligned for a vector. Each call gives the same. */
  abstract void pointToScratch(int target, int bytes);

  /** Returns the place of the next instruction, for a loop to jump back to. */
  int label() {
    return code.size();
  }

  /** Takes 1 from the counter, and jumps unless that leaves 0. */
  abstract void countDown(int counter, int label);

  abstract void jumpUnlessEqual(int first, int second, int label);

  /** The cache is 1 or 2. */
  abstract void prefetch(int base, long offset, int cache);

  // ---- Vectors

  abstract void zero(int target);

  abstract void load(int target, int base, long offset, int count);

  /** May change the source, if the count is not a power of two. */
  abstract void store(int source, int base, long offset, int count);

  /** Loads one element, to be used as a {@code factor} with up to {@code count} lanes. */
  abstract void loadFactor(int target, int base, long offset, int count);

  /** The same for an argument, which is rounded to the element type. */
  abstract void loadFactor(int target, Scalar scalar, int count);

  /** {@code sum += vector * factor}, fused. */
  abstract void addProduct(int sum, int vector, int factor, int count);

  /** The same for a factor in memory that is used once. May change {@code spare}. */
  void addProduct(int sum, int vector, int base, long offset, int spare, int count) {
    loadFactor(spare, base, offset, count);
    addProduct(sum, vector, spare, count);
  }

  /** {@code target += addend} */
  abstract void add(int target, int addend, int count);

  /** {@code target *= factor} */
  abstract void scale(int target, int factor, int count);

  /** {@code target = target * factor + addend}, fused. May change the addend. */
  abstract void scaleAndAdd(int target, int factor, int addend, int count);

  /** Loads one group of a vector. Load them in order: the first zeroes the rest. */
  abstract void loadGroup(int target, int group, int base, long offset);

  /** In each group, takes parts in turn from the low, or the high, halves of two vectors. */
  abstract void interleave(int target, int left, int right, int partBytes, boolean high, int count);
}
