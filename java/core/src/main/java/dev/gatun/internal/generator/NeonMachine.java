package dev.gatun.internal.generator;

import static dev.gatun.internal.generator.A64Encoder.SP;

import dev.gatun.internal.generator.A64Encoder.Operation;
import dev.gatun.internal.generator.A64Encoder.Transfer;
import java.util.Arrays;

/**
 * NEON. It has no masks, so an edge is moved by lanes. A factor is a vector's lane 0.
 *
 * <p>Pointers are x0 to x13. A load's offset has little reach, so x14 to x16 are stepping stones:
 * each holds some pointer plus an offset, and is used again while it is near enough.
 */
final class NeonMachine extends VectorMachine {
  private static final int FIRST_STONE = POINTERS;
  private static final int STONES = 3;
  private static final int TEMPORARY = FIRST_STONE + STONES;
  private static final int NO_POINTER = -1;

  // The convention keeps half of v8 to v15, so those are numbered last.
  private static final int FREE_VECTORS = 24;
  private static final int FIRST_KEPT_VECTOR = 8;

  // From SP up, a frame holds the scalars, the kept vectors and the scratch.
  private static final int VECTORS_AT = 16;
  private static final int SCRATCH_AT = 80;

  private final A64Encoder a64 = new A64Encoder(code);
  private final int[] stoneBases = {NO_POINTER, NO_POINTER, NO_POINTER};
  private final long[] stoneOffsets = new long[STONES];
  private int oldestStone;

  NeonMachine(int elementBytes) {
    super(elementBytes);
  }

  @Override
  int lanes() {
    return GROUP_BYTES / elementBytes;
  }

  @Override
  int vectors(int edge) {
    return 32;
  }

  @Override
  void enter(int arguments) {
    offset(SP, SP, -frameBytes());
    if (usesScalars) {
      keepScalar(Scalar.ALPHA, 0);
      keepScalar(Scalar.BETA, 1);
    }
    moveKeptVectors(Transfer.STORE_D);
  }

  @Override
  void leave() {
    moveKeptVectors(Transfer.LOAD_D);
    offset(SP, SP, frameBytes());
    a64.ret();
  }

  @Override
  void set(int target, int value) {
    a64.moveImmediate(changed(target), value);
  }

  @Override
  void offset(int target, int source, long bytes) {
    if (bytes == 0 && target == source) {
      return;
    }
    changed(target);
    if (Math.abs(bytes) >= 1 << 24) {
      a64.moveImmediate(TEMPORARY, Math.toIntExact(Math.abs(bytes)));
      if (bytes < 0) {
        a64.subtract(target, source, TEMPORARY);
      } else {
        a64.add(target, source, TEMPORARY, 0);
      }
      return;
    }
    long low = bytes % 4096;
    if (low != bytes) {
      a64.addImmediate(target, source, bytes - low);
    }
    if (low != 0 || bytes == 0) {
      a64.addImmediate(target, low != bytes ? target : source, low);
    }
  }

  @Override
  void index(int target, int base, int index, int shift) {
    a64.add(changed(target), base, index, shift);
  }

  @Override
  void loadPointer(int target, int base, long offset) {
    transfer(Transfer.LOAD_X, target, base, offset);
    changed(target);
  }

  @Override
  void pointToScratch(int target, int bytes) {
    scratchBytes = Math.max(scratchBytes, bytes);
    offset(target, SP, SCRATCH_AT);
  }

  @Override
  int label() {
    Arrays.fill(stoneBases, NO_POINTER);
    return super.label();
  }

  @Override
  void countDown(int counter, int label) {
    a64.decrement(changed(counter));
    a64.jumpIfNotEqual(label);
  }

  @Override
  void jumpUnlessEqual(int first, int second, int label) {
    a64.compare(first, second);
    a64.jumpIfNotEqual(label);
  }

  @Override
  void prefetch(int base, long offset, int cache) {
    transfer(Transfer.PREFETCH, A64Encoder.prefetchTo(cache), base, offset & -Long.BYTES);
  }

  @Override
  void zero(int target) {
    a64.zero(vector(target));
  }

  @Override
  void load(int target, int base, long offset, int count) {
    int bytes = count * elementBytes;
    Transfer first = bytes < 8 ? Transfer.LOAD_S : bytes < 16 ? Transfer.LOAD_D : Transfer.LOAD_Q;
    transfer(first, vector(target), base, offset);
    if (count == 3) {
      offset(TEMPORARY, base, offset + 2 * Float.BYTES);
      a64.transferThirdFloat(true, vector(target), TEMPORARY);
    }
  }

  @Override
  void store(int source, int base, long offset, int count) {
    int bytes = count * elementBytes;
    Transfer first =
        bytes < 8 ? Transfer.STORE_S : bytes < 16 ? Transfer.STORE_D : Transfer.STORE_Q;
    transfer(first, vector(source), base, offset);
    if (count == 3) {
      offset(TEMPORARY, base, offset + 2 * Float.BYTES);
      a64.transferThirdFloat(false, vector(source), TEMPORARY);
    }
  }

  @Override
  void loadFactor(int target, int base, long offset, int count) {
    load(target, base, offset, 1);
  }

  @Override
  void loadFactor(int target, Scalar scalar, int count) {
    usesScalars = true;
    load(target, SP, scalar.place, 1);
  }

  @Override
  void addProduct(int sum, int vector, int factor, int count) {
    operate(Operation.FMLA, sum, vector, factor);
  }

  @Override
  void add(int target, int addend, int count) {
    operate(Operation.FADD, target, target, addend);
  }

  @Override
  void scale(int target, int factor, int count) {
    operate(Operation.FMUL, target, target, factor);
  }

  @Override
  void scaleAndAdd(int target, int factor, int addend, int count) {
    operate(Operation.FMLA, addend, target, factor);
    a64.moveVector(vector(target), vector(addend));
  }

  @Override
  void loadGroup(int target, int group, int base, long offset) {
    load(target, base, offset, lanes());
  }

  @Override
  void interleave(int target, int left, int right, int partBytes, boolean high, int count) {
    Operation zip = high ? Operation.ZIP2 : Operation.ZIP1;
    a64.operate(zip, partBytes, vector(target), vector(left), vector(right));
  }

  private void operate(Operation operation, int target, int first, int second) {
    a64.operate(operation, elementBytes, vector(target), vector(first), vector(second));
  }

  private void transfer(Transfer transfer, int register, int base, long offset) {
    if (transfer.reaches(offset)) {
      a64.transfer(transfer, register, base, offset);
      return;
    }
    int stone = 0;
    while (stone < STONES
        && !(stoneBases[stone] == base && transfer.reaches(offset - stoneOffsets[stone]))) {
      stone++;
    }
    if (stone == STONES) {
      stone = oldestStone;
      oldestStone = (stone + 1) % STONES;
      offset(FIRST_STONE + stone, base, offset);
      stoneBases[stone] = base;
      stoneOffsets[stone] = offset;
    }
    a64.transfer(transfer, register, FIRST_STONE + stone, offset - stoneOffsets[stone]);
  }

  /** Forgets the stones that were laid from this pointer, and returns it. */
  private int changed(int pointer) {
    for (int stone = 0; stone < STONES; stone++) {
      if (stoneBases[stone] == pointer) {
        stoneBases[stone] = NO_POINTER;
      }
    }
    return pointer;
  }

  private int vector(int number) {
    vectorsUsed = Math.max(vectorsUsed, number + 1);
    if (number >= FREE_VECTORS) {
      return number - FREE_VECTORS + FIRST_KEPT_VECTOR;
    }
    return number < FIRST_KEPT_VECTOR ? number : number + 8;
  }

  private int frameBytes() {
    boolean hasFrame = usesScalars || scratchBytes > 0 || vectorsUsed > FREE_VECTORS;
    return hasFrame ? SCRATCH_AT + Math.ceilDiv(scratchBytes, 16) * 16 : 0;
  }

  private void keepScalar(Scalar scalar, int register) {
    if (elementBytes == Float.BYTES) {
      a64.roundToFloat(register, register);
    }
    a64.transfer(Transfer.STORE_D, register, SP, scalar.place);
  }

  private void moveKeptVectors(Transfer move) {
    for (int i = 0; i < vectorsUsed - FREE_VECTORS; i++) {
      a64.transfer(move, FIRST_KEPT_VECTOR + i, SP, VECTORS_AT + (long) i * Double.BYTES);
    }
  }
}
