package dev.gatun.cli.problem;

/** A sum of products in twice the precision of a double: a rounded sum, and all that it lost. */
final class WideSum {
  private double high;
  private double low;

  static WideSum of(double value) {
    WideSum sum = new WideSum();
    sum.high = value;
    return sum;
  }

  void addProduct(double x, double y) {
    double product = x * y;
    double sum = high + product;
    double absorbed = sum - high;
    low += (high - (sum - absorbed)) + (product - absorbed) + Math.fma(x, y, -product);
    high = sum;
  }

  void addProduct(double x, WideSum y) {
    addProduct(x, y.high);
    low += x * y.low;
  }

  double minus(WideSum other) {
    return (high - other.high) + (low - other.low);
  }

  double value() {
    return high + low;
  }
}
