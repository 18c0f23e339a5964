package dev.gatun.cli.contestant;

import dev.gatun.DType;
import dev.gatun.GemmKernel;
import dev.gatun.Matrix;
import dev.gatun.Triangle;
import dev.gatun.Vector;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Operand;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Storage;

/** Gatun's views of a problem's arrays. */
public final class Views {
  private Views() {}

  /** Returns a Vector, a Matrix or a Triangle, or the operand itself if no call takes it. */
  static Object of(Operand operand, Storage storage, Shape shape) {
    return switch (storage) {
      case NONE, SCALAR -> operand;
      case VECTOR -> matrix(operand).column(0);
      case MATRIX -> matrix(operand);
      case COMPLEX -> complex(operand);
      case SYMMETRIC, TRIANGULAR ->
          shape.isLower() ? matrix(operand).lower() : matrix(operand).upper();
      case PACKED -> packed(operand, shape);
    };
  }

  public static Matrix matrix(Operand operand) {
    int rows = operand.storedRows();
    int columns = operand.storedColumns();
    Matrix stored;
    if (operand.segment().isNative()) {
      stored = Matrix.columnMajor(operand.segment(), type(operand.type()), rows, columns);
    } else if (operand.type() == ElementType.F64) {
      stored = Matrix.columnMajor(operand.doubles(), rows, columns);
    } else {
      stored = Matrix.columnMajor(operand.floats(), rows, columns);
    }
    return operand.isTransposed() ? stored.transposed() : stored;
  }

  /** Returns the builder of a dense kernel for a shape's arrays. */
  public static GemmKernel.Builder kernel(Shape shape, ElementType type) {
    GemmKernel.Builder builder = GemmKernel.builder(type(type), shape.m(), shape.n(), shape.k());
    builder = shape.isRowMajor() ? builder.rowMajor() : builder;
    builder = shape.transposesA() ? builder.transposeA() : builder;
    return shape.transposesB() ? builder.transposeB() : builder;
  }

  private static DType type(ElementType type) {
    return type == ElementType.F64 ? DType.F64 : DType.F32;
  }

  private static Matrix complex(Operand operand) {
    DType type = operand.type() == ElementType.F64 ? DType.COMPLEX_F64 : DType.COMPLEX_F32;
    return Matrix.columnMajor(operand.segment(), type, operand.rows() / 2, operand.columns());
  }

  private static Triangle packed(Operand operand, Shape shape) {
    Vector storage = matrix(operand).column(0);
    return shape.isLower()
        ? Triangle.packedLower(storage, shape.n())
        : Triangle.packedUpper(storage, shape.n());
  }
}
