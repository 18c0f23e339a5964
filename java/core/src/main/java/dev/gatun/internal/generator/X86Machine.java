package dev.gatun.internal.generator;

import static dev.gatun.internal.generator.X86Encoder.RAX;
import static dev.gatun.internal.generator.X86Encoder.RSP;
import static dev.gatun.internal.generator.X86Encoder.UNUSED;

import dev.gatun.internal.generator.X86Encoder.Access;

/**
 * AVX2 and AVX-512, which differ in their edges. Each instruction takes the narrowest registers
 * that hold its lanes, since a wide access crosses more cache lines even where it is masked.
 */
final class X86Machine extends VectorMachine {
  private static final int AVX2_MASK = 15;
  private static final int K1 = 1;

  private final X86Encoder x86 = new X86Encoder(code);
  private final boolean isAvx512;
  private final boolean isDouble;
  private final X86Frame frame;
  private int edgeBytes;
  private int widest;

  X86Machine(int elementBytes, boolean isAvx512, boolean isWindows) {
    super(elementBytes);
    this.isAvx512 = isAvx512;
    this.isDouble = elementBytes == Double.BYTES;
    this.frame = new X86Frame(x86, this, isWindows);
  }

  @Override
  int lanes() {
    return (isAvx512 ? 64 : 32) / elementBytes;
  }

  @Override
  int vectors(int edge) {
    return isAvx512 ? 32 : Integer.bitCount(edge) > 1 ? AVX2_MASK : 16;
  }

  @Override
  void enter(int arguments) {
    if (edgeBytes != 0 && !isAvx512) {
      vector(AVX2_MASK);
    }
    frame.enter(arguments);
    if (edgeBytes == 0) {
      return;
    }
    // Both kinds of mask count in floats, whatever the element.
    int floats = edgeBytes / Float.BYTES;
    if (isAvx512) {
      x86.moveImmediate(RAX, (1L << floats) - 1);
      x86.vector(X86Op.KMOVW, 16, K1, UNUSED, RAX);
    } else {
      x86.moveImmediate(RAX, (1L << (floats * Byte.SIZE)) - 1);
      x86.vector(X86Op.MOVQ, 16, AVX2_MASK, UNUSED, RAX);
      x86.vector(X86Op.PMOVSXBD, width(edgeBytes / elementBytes), AVX2_MASK, UNUSED, AVX2_MASK);
    }
  }

  @Override
  void leave() {
    if (widest > GROUP_BYTES) {
      x86.vzeroupper();
    }
    frame.leave();
  }

  @Override
  void set(int target, int value) {
    x86.moveImmediate(pointer(target), value);
  }

  @Override
  void offset(int target, int source, long bytes) {
    if (bytes != 0) {
      x86.lea(pointer(target), pointer(source), Math.toIntExact(bytes));
    } else if (target != source) {
      x86.move(pointer(target), pointer(source));
    }
  }

  @Override
  void index(int target, int base, int index, int shift) {
    x86.leaIndexed(pointer(target), pointer(base), pointer(index), shift);
  }

  @Override
  void loadPointer(int target, int base, long offset) {
    x86.load(pointer(target), pointer(base), Math.toIntExact(offset));
  }

  @Override
  void pointToScratch(int target, int bytes) {
    scratchBytes = Math.max(scratchBytes, bytes);
    x86.lea(pointer(target), RSP, X86Frame.SCRATCH_AT);
  }

  @Override
  void countDown(int counter, int label) {
    x86.decrement(pointer(counter));
    x86.jumpIfNotEqual(label);
  }

  @Override
  void jumpUnlessEqual(int first, int second, int label) {
    x86.compare(pointer(first), pointer(second));
    x86.jumpIfNotEqual(label);
  }

  @Override
  void prefetch(int base, long offset, int cache) {
    x86.prefetch(pointer(base), Math.toIntExact(offset), cache);
  }

  @Override
  void zero(int target) {
    x86.vector(X86Op.XORPS, 16, vector(target), target, target);
  }

  @Override
  void load(int target, int base, long offset, int count) {
    int bytes = count * elementBytes;
    if (Integer.bitCount(bytes) == 1) {
      X86Op op = bytes == 4 ? X86Op.LOAD_SS : bytes == 8 ? X86Op.LOAD_SD : X86Op.LOAD_UPS;
      withMemory(op, width(count), target, UNUSED, base, offset, Access.PLAIN);
      return;
    }
    useEdge(bytes);
    if (isAvx512) {
      withMemory(X86Op.LOAD_UPS, width(count), target, UNUSED, base, offset, Access.MASKED_LOAD);
    } else {
      withMemory(X86Op.MASKMOVPS, width(count), target, AVX2_MASK, base, offset, Access.PLAIN);
    }
  }

  @Override
  void store(int source, int base, long offset, int count) {
    int bytes = count * elementBytes;
    if (Integer.bitCount(bytes) == 1) {
      X86Op op = bytes == 4 ? X86Op.STORE_SS : bytes == 8 ? X86Op.STORE_SD : X86Op.STORE_UPS;
      withMemory(op, width(count), source, UNUSED, base, offset, Access.PLAIN);
    } else if (isAvx512) {
      useEdge(bytes);
      withMemory(X86Op.STORE_UPS, width(count), source, UNUSED, base, offset, Access.MASKED_STORE);
    } else {
      storeInPieces(source, base, offset, count);
    }
  }

  @Override
  void loadFactor(int target, int base, long offset, int count) {
    withMemory(broadcast(count), width(count), target, UNUSED, base, offset, Access.PLAIN);
  }

  @Override
  void loadFactor(int target, Scalar scalar, int count) {
    usesScalars = true;
    int offset = scalar.place;
    x86.vector(broadcast(count), width(count), vector(target), UNUSED, RSP, offset, Access.PLAIN);
  }

  @Override
  void addProduct(int sum, int vector, int factor, int count) {
    x86.vector(isDouble ? X86Op.FMADD231PD : X86Op.FMADD231PS, width(count), sum, vector, factor);
  }

  @Override
  void addProduct(int sum, int vector, int base, long offset, int spare, int count) {
    if (isAvx512) {
      X86Op op = isDouble ? X86Op.FMADD231PD : X86Op.FMADD231PS;
      withMemory(op, width(count), sum, vector, base, offset, Access.BROADCAST);
    } else {
      super.addProduct(sum, vector, base, offset, spare, count);
    }
  }

  @Override
  void add(int target, int addend, int count) {
    x86.vector(isDouble ? X86Op.ADDPD : X86Op.ADDPS, width(count), target, target, addend);
  }

  @Override
  void scale(int target, int factor, int count) {
    x86.vector(isDouble ? X86Op.MULPD : X86Op.MULPS, width(count), target, target, factor);
  }

  @Override
  void scaleAndAdd(int target, int factor, int addend, int count) {
    X86Op op = isDouble ? X86Op.FMADD213PD : X86Op.FMADD213PS;
    x86.vector(op, width(count), target, factor, addend);
  }

  @Override
  void loadGroup(int target, int group, int base, long offset) {
    int groupLanes = GROUP_BYTES / elementBytes;
    if (group == 0) {
      load(target, base, offset, groupLanes);
      return;
    }
    int width = width((group + 1) * groupLanes);
    withMemory(X86Op.INSERTF128, width, target, target, base, offset, Access.PLAIN);
    x86.immediate(group);
  }

  @Override
  void interleave(int target, int left, int right, int partBytes, boolean high, int count) {
    X86Op floats = high ? X86Op.UNPCKHPS : X86Op.UNPCKLPS;
    X86Op doubles = high ? X86Op.UNPCKHPD : X86Op.UNPCKLPD;
    X86Op op = partBytes == Float.BYTES ? floats : doubles;
    x86.vector(op, width(count), vector(target), left, right);
  }

  /** AVX2's masked store takes tens of cycles on AMD's cores. */
  private void storeInPieces(int source, int base, long offset, int count) {
    int first = Integer.highestOneBit(count);
    long rest = offset + (long) first * elementBytes;
    store(source, base, offset, first);
    if (first * elementBytes == GROUP_BYTES) {
      x86.vector(X86Op.EXTRACTF128, 32, source, UNUSED, source);
      x86.immediate(1);
      store(source, base, rest, count - first);
    } else {
      withMemory(X86Op.EXTRACTPS, 16, source, UNUSED, base, rest, Access.PLAIN);
      x86.immediate(first);
    }
  }

  private X86Op broadcast(int count) {
    if (!isDouble) {
      return X86Op.BROADCASTSS;
    }
    return width(count) == GROUP_BYTES ? X86Op.MOVDDUP : X86Op.BROADCASTSD;
  }

  private void withMemory(
      X86Op op, int width, int first, int second, int base, long offset, Access access) {
    x86.vector(op, width, vector(first), second, pointer(base), Math.toIntExact(offset), access);
  }

  private void useEdge(int bytes) {
    if (edgeBytes != 0 && edgeBytes != bytes) {
      throw new IllegalStateException("edges of " + edgeBytes + " and " + bytes + " bytes");
    }
    edgeBytes = bytes;
  }

  private int width(int count) {
    int bytes = padded(count) * elementBytes;
    widest = Math.max(widest, bytes);
    return bytes;
  }

  private int pointer(int number) {
    pointersUsed = Math.max(pointersUsed, number + 1);
    return X86Frame.register(number);
  }

  private int vector(int number) {
    vectorsUsed = Math.max(vectorsUsed, number + 1);
    return number;
  }
}
