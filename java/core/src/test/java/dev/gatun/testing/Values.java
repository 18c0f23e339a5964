package dev.gatun.testing;

import dev.gatun.Complex;

/** A complex matrix in plain Java, which is the reference for every operation. */
public final class Values {
  /** One element. */
  interface Source {
    Complex at(int row, int column);
  }

  private static final Complex ZERO = new Complex(0, 0);

  private final int rows;
  private final int columns;
  private final int reach;
  private final int width;
  private final double[] real;
  private final double[] imaginary;

  /** Elements more than {@code reach} from the diagonal are 0, and take no room. */
  private Values(int rows, int columns, int reach) {
    this.rows = rows;
    this.columns = columns;
    this.reach = reach;
    this.width = Math.min(columns, 2 * reach + 1);
    this.real = new double[rows * width];
    this.imaginary = new double[rows * width];
  }

  static Values of(int rows, int columns, Source source) {
    return banded(rows, columns, rows + columns, source);
  }

  static Values banded(int rows, int columns, int reach, Source source) {
    Values values = new Values(rows, columns, reach);
    for (int i = 0; i < rows; i++) {
      for (int j = values.first(i); j < values.end(i); j++) {
        Complex element = source.at(i, j);
        values.real[values.index(i, j)] = element.real();
        values.imaginary[values.index(i, j)] = element.imaginary();
      }
    }
    return values;
  }

  static Complex conjugate(Complex z) {
    return new Complex(z.real(), -z.imaginary());
  }

  Complex at(int row, int column) {
    return column < first(row) || column >= end(row)
        ? ZERO
        : new Complex(real[index(row, column)], imaginary[index(row, column)]);
  }

  Values transposed() {
    return of(columns, rows, (i, j) -> at(j, i));
  }

  Values adjoint() {
    return of(columns, rows, (i, j) -> conjugate(at(j, i)));
  }

  /** The transpose, or the conjugate transpose. */
  Values mirrored(boolean hermitian) {
    return hermitian ? adjoint() : transposed();
  }

  Values times(double factor) {
    return times(new Complex(factor, 0));
  }

  /** A factor of 0 wipes out NaN too. */
  Values times(Complex factor) {
    Values scaled = new Values(rows, columns, reach);
    for (int i = 0; i < real.length && (factor.real() != 0 || factor.imaginary() != 0); i++) {
      scaled.real[i] = factor.real() * real[i] - factor.imaginary() * imaginary[i];
      scaled.imaginary[i] = factor.real() * imaginary[i] + factor.imaginary() * real[i];
    }
    return scaled;
  }

  /** Neither is banded. */
  Values plus(Values other) {
    Values sum = new Values(rows, columns, rows + columns);
    for (int i = 0; i < real.length; i++) {
      sum.real[i] = real[i] + other.real[i];
      sum.imaginary[i] = imaginary[i] + other.imaginary[i];
    }
    return sum;
  }

  /** The right operand is not banded. */
  Values times(Values right) {
    int n = right.columns;
    Values product = new Values(rows, n, rows + n);
    for (int i = 0; i < rows; i++) {
      for (int k = first(i); k < end(i); k++) {
        double re = real[index(i, k)];
        double im = imaginary[index(i, k)];
        for (int j = 0; j < n; j++) {
          product.real[i * n + j] += re * right.real[k * n + j] - im * right.imaginary[k * n + j];
          product.imaginary[i * n + j] +=
              re * right.imaginary[k * n + j] + im * right.real[k * n + j];
        }
      }
    }
    return product;
  }

  private int first(int row) {
    return Math.max(0, row - reach);
  }

  private int end(int row) {
    return Math.min(columns, row + reach + 1);
  }

  private int index(int row, int column) {
    return row * width + column - first(row);
  }
}
