package dev.gatun;

import dev.gatun.internal.Form;
import dev.gatun.internal.MemoryChecks;
import java.util.Objects;

/**
 * The checks that stand between a caller and the kernels, which check nothing. Messages are built
 * in methods of their own, to keep the checks small enough to inline.
 */
final class Operands {
  private Operands() {}

  static View view(String name, Matrix matrix) {
    return Objects.requireNonNull(matrix, name).view();
  }

  static View view(String name, Vector vector) {
    return Objects.requireNonNull(vector, name).view();
  }

  static View view(String name, BandMatrix band) {
    return Objects.requireNonNull(band, name).view();
  }

  static View view(String name, Triangle triangle) {
    return Objects.requireNonNull(triangle, name).view();
  }

  static void checkInput(String name, View view) {
    checkInput(name, view, view);
  }

  /** Messages describe {@code operand}, which is what the caller knows the memory as. */
  static void checkInput(String name, View view, Object operand) {
    if (view.footprint().isNative()) {
      checkNative(name, view, operand);
    }
  }

  /** Checks an input, that it has the output's type, and that the two share no memory. */
  static void checkInputFor(String name, View input, String outputName, View output) {
    checkInput(name, input);
    checkPair(name, input, outputName, output);
  }

  static void checkOutput(String name, View view) {
    checkInput(name, view);
    checkWritable(name, view);
  }

  static void checkWritable(String name, View view) {
    if (!isWritable(view)) {
      throw unwritable(name, view);
    }
  }

  static boolean isWritable(View view) {
    return view.footprint().isWritable() && !view.has(Form.CONJUGATE | Form.UNIT);
  }

  /** Checks that an input has the output's type and shares no memory with it. */
  static void checkPair(String inputName, View input, String outputName, View output) {
    checkSameType(inputName, input, outputName, output);
    if (Overlap.between(input, output)) {
      throw overlapping(inputName, input, outputName, output);
    }
  }

  static void checkSameType(String name, View view, String otherName, View other) {
    if (view.type() != other.type()) {
      throw mistyped(name, view, otherName, other);
    }
  }

  /** Refuses a view that has any of the forms that the operation does not take. */
  static void checkNot(int forms, String name, View view) {
    if (view.has(forms)) {
      throw notTaken(forms, name, view);
    }
  }

  /** Checks the length of a vector, which follows from the other operand. */
  static void checkLength(String name, View vector, long length, String otherName, View other) {
    checkShape(name, vector, length, 1, otherName, other);
  }

  /** Checks the shape of a view, which follows from the other operand. */
  static void checkShape(
      String name, View view, long rows, long columns, String otherName, View other) {
    if (view.rows() != rows || view.columns() != columns) {
      throw misshapen(name, view, rows, columns, otherName, other);
    }
  }

  static void checkScalar(String name, double imaginary, View operand) {
    if (imaginary != 0 && !operand.type().isComplex()) {
      throw notReal(name, imaginary, operand.type());
    }
  }

  static void checkScalars(double alphaImaginary, double betaImaginary, View operand) {
    checkScalar("alpha", alphaImaginary, operand);
    checkScalar("beta", betaImaginary, operand);
  }

  static IllegalArgumentException notReal(String name, double imaginary, DType type) {
    return new IllegalArgumentException(
        name + " has the imaginary part " + imaginary + ", but the elements are " + type);
  }

  private static void checkNative(String name, View view, Object operand) {
    Footprint footprint = view.footprint();
    long end = footprint.isEmpty() ? 0 : footprint.end() - view.segment().address();
    MemoryChecks.checkReadable(name, view.segment(), end, operand);
  }

  private static IllegalArgumentException unwritable(String name, View view) {
    String cause;
    if (view.segment().isReadOnly()) {
      cause = "is read-only";
    } else if (view.has(Form.CONJUGATE | Form.UNIT)) {
      cause = describe(view.form() & (Form.CONJUGATE | Form.UNIT));
    } else {
      cause = "has elements that share a place";
    }
    return new IllegalArgumentException(name + " is an output, but " + cause + ": " + view);
  }

  private static IllegalArgumentException notTaken(int forms, String name, View view) {
    return new IllegalArgumentException(
        (name + " " + describe(view.form() & forms))
            + (", which this operation does not take: " + view));
  }

  private static String describe(int forms) {
    if ((forms & Form.CONJUGATE) != 0) {
      return "is conjugated";
    }
    if ((forms & Form.UNIT) != 0) {
      return "has a unit diagonal";
    }
    return (forms & Form.BAND) != 0 ? "is in band storage" : "is in packed storage";
  }

  private static IllegalArgumentException mistyped(
      String name, View view, String otherName, View other) {
    return new IllegalArgumentException(
        name + " is " + view.type() + ", but " + otherName + " is " + other.type());
  }

  static IllegalArgumentException overlapping(
      String inputName, View input, String outputName, View output) {
    return new IllegalArgumentException(
        outputName + " overlaps " + inputName + ": " + output + " and " + input);
  }

  private static IllegalArgumentException misshapen(
      String name, View view, long rows, long columns, String otherName, View other) {
    String cause = other.isVector() ? " has length " + other.rows() : " is " + other.shape();
    String demand =
        view.isVector()
            ? " must have length " + rows + ", but has length " + view.rows()
            : " must be " + rows + "x" + columns + ", but is " + view.shape();
    return new IllegalArgumentException(otherName + cause + ", so " + name + demand);
  }
}
