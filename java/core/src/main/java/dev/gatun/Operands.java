package dev.gatun;

import java.lang.foreign.MemorySegment;
import java.util.Objects;

/**
 * The checks that stand between a caller and the kernels, which check nothing. Messages are built
 * in methods of their own, to keep the checks small enough to inline.
 */
final class Operands {
  private Operands() {}

  static void checkInput(String name, Matrix matrix) {
    checkInput(name, matrix, matrix);
  }

  /** Messages describe {@code operand}, which is what the caller knows the memory as. */
  static void checkInput(String name, Matrix matrix, Object operand) {
    if (Objects.requireNonNull(matrix, name).segment().isNative()) {
      checkNative(name, matrix, operand);
    }
  }

  static void checkOutput(String name, Matrix matrix) {
    checkInput(name, matrix);
    if (matrix.segment().isReadOnly() || matrix.footprint().repeats()) {
      throw unwritable(name, matrix);
    }
  }

  /** Checks that an input has the output's type and shares no memory with it. */
  static void checkPair(String inputName, Matrix input, String outputName, Matrix output) {
    if (input.type() != output.type() || Overlap.between(input, output)) {
      throw mismatched(inputName, input, outputName, output);
    }
  }

  private static void checkNative(String name, Matrix matrix, Object operand) {
    MemorySegment memory = matrix.segment();
    if (!memory.scope().isAlive()) {
      throw new IllegalStateException(name + " belongs to an arena that is closed: " + operand);
    }
    if (!memory.isAccessibleBy(Thread.currentThread())) {
      throw new WrongThreadException(
          name + " belongs to another thread's confined arena: " + operand);
    }
    MappedFiles.checkWhole(name, matrix);
  }

  private static IllegalArgumentException unwritable(String name, Matrix matrix) {
    String cause =
        matrix.segment().isReadOnly() ? "is read-only" : "has elements that share a place";
    return new IllegalArgumentException(name + " is an output, but " + cause + ": " + matrix);
  }

  private static IllegalArgumentException mismatched(
      String inputName, Matrix input, String outputName, Matrix output) {
    if (input.type() != output.type()) {
      return new IllegalArgumentException(
          inputName + " is " + input.type() + ", but " + outputName + " is " + output.type());
    }
    return new IllegalArgumentException(
        outputName + " overlaps " + inputName + ": " + output + " and " + input);
  }
}
