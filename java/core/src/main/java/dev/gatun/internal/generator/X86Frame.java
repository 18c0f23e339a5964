package dev.gatun.internal.generator;

import static dev.gatun.internal.generator.X86Encoder.RAX;
import static dev.gatun.internal.generator.X86Encoder.RBP;
import static dev.gatun.internal.generator.X86Encoder.RBX;
import static dev.gatun.internal.generator.X86Encoder.RCX;
import static dev.gatun.internal.generator.X86Encoder.RDI;
import static dev.gatun.internal.generator.X86Encoder.RDX;
import static dev.gatun.internal.generator.X86Encoder.RSI;
import static dev.gatun.internal.generator.X86Encoder.RSP;
import static dev.gatun.internal.generator.X86Encoder.UNUSED;

import dev.gatun.internal.generator.VectorMachine.Scalar;
import dev.gatun.internal.generator.X86Encoder.Access;

/**
 * The two calling conventions of x86-64. A body is written for System V's, and on Windows the
 * arguments are moved to where that has them.
 *
 * <p>From RSP up, a frame holds the scalars, the vectors that Windows wants kept, and the scratch.
 */
final class X86Frame {
  static final int SCRATCH_AT = 192;

  private static final int[] POINTERS = {
    RDI, RSI, RDX, RCX, 8, 9, RAX, 10, 11, RBX, 12, 13, 14, 15
  };
  private static final int FIRST_KEPT_POINTER = 9;
  private static final int[] WINDOWS_ARGUMENTS = {RCX, RDX, 8, 9};
  private static final int FIRST_KEPT_VECTOR = 6;
  private static final int VECTORS_AT = 16;
  private static final int PAGE = 4096;

  private final X86Encoder x86;
  private final VectorMachine body;
  private final boolean isWindows;

  X86Frame(X86Encoder x86, VectorMachine body, boolean isWindows) {
    this.x86 = x86;
    this.body = body;
    this.isWindows = isWindows;
  }

  static int register(int pointer) {
    return POINTERS[pointer];
  }

  void enter(int arguments) {
    int pushed = 0;
    for (int pointer = 0; pointer < POINTERS.length; pointer++) {
      if (isKept(pointer)) {
        x86.push(POINTERS[pointer]);
        pushed++;
      }
    }
    if (hasFrame()) {
      x86.push(RBP);
      x86.move(RBP, RSP);
      makeRoom(SCRATCH_AT + body.scratchBytes);
    }
    // Above RBP: RBP, what was pushed, the return address, and a slot for each argument.
    int slots = (pushed + 2) * Long.BYTES;
    if (body.usesScalars) {
      keepScalar(Scalar.ALPHA, isWindows ? arguments : 0, slots);
      keepScalar(Scalar.BETA, isWindows ? arguments + 1 : 1, slots);
    }
    if (isWindows) {
      moveKeptVectors(X86Op.STORE_UPS);
      // In this order no argument is overwritten before it is moved.
      for (int i = 0; i < arguments; i++) {
        if (i < WINDOWS_ARGUMENTS.length) {
          x86.move(POINTERS[i], WINDOWS_ARGUMENTS[i]);
        } else {
          x86.load(POINTERS[i], RBP, slots + i * Long.BYTES);
        }
      }
    }
  }

  void leave() {
    if (isWindows) {
      moveKeptVectors(X86Op.LOAD_UPS);
    }
    if (hasFrame()) {
      x86.move(RSP, RBP);
      x86.pop(RBP);
    }
    for (int pointer = POINTERS.length - 1; pointer >= 0; pointer--) {
      if (isKept(pointer)) {
        x86.pop(POINTERS[pointer]);
      }
    }
    x86.ret();
  }

  private boolean hasFrame() {
    return isWindows || body.usesScalars || body.scratchBytes > 0;
  }

  private boolean isKept(int pointer) {
    return (pointer >= FIRST_KEPT_POINTER && pointer < body.pointersUsed)
        || (isWindows && (POINTERS[pointer] == RDI || POINTERS[pointer] == RSI));
  }

  /** A stack grows only if its pages are touched in order. */
  private void makeRoom(int bytes) {
    for (int left = bytes; left > 0; left -= PAGE) {
      x86.lea(RSP, RSP, -Math.min(left, PAGE));
      if (bytes > PAGE / 2) {
        x86.load(RAX, RSP, 0);
      }
    }
    x86.and(RSP, (byte) -64);
  }

  private void keepScalar(Scalar scalar, int position, int slots) {
    int register = position;
    if (position >= WINDOWS_ARGUMENTS.length) {
      register = 0;
      int slot = slots + position * Long.BYTES;
      x86.vector(X86Op.LOAD_SD, 16, register, UNUSED, RBP, slot, Access.PLAIN);
    }
    if (body.elementBytes == Float.BYTES) {
      x86.vector(X86Op.CVTSD2SS, 16, register, register, register);
    }
    x86.vector(X86Op.STORE_SD, 16, register, UNUSED, RSP, scalar.place, Access.PLAIN);
  }

  private void moveKeptVectors(X86Op move) {
    for (int vector = FIRST_KEPT_VECTOR; vector < Math.min(body.vectorsUsed, 16); vector++) {
      int place = VECTORS_AT + (vector - FIRST_KEPT_VECTOR) * 16;
      x86.vector(move, 16, vector, UNUSED, RSP, place, Access.PLAIN);
    }
  }
}
