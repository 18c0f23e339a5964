package dev.gatun.cli.problem;

/** A parameter of a routine in the Fortran interface. {@link Problem#value} gives its value. */
public enum Argument {
  SIDE("LR"),
  UPLO("LU"),
  TRANSA("NT"),
  TRANSB("NT"),
  /** In heap arrays, or aligned to a cache line off the heap. */
  MEMORY("HA"),
  /** Column-major or row-major dense operands. */
  LAYOUT("CR"),
  /** A flag that is always N: no transpose, or no unit diagonal. */
  NO(""),
  M(""),
  N(""),
  K(""),
  ALPHA(""),
  BETA(""),
  A(""),
  B(""),
  C(""),
  LDA(""),
  LDB(""),
  LDC(""),
  INC(""),
  PIVOTS(""),
  INFO("");

  private final String letters;

  Argument(String letters) {
    this.letters = letters;
  }

  /** Returns the letters that a shape may choose from, which are none unless this is a flag. */
  String letters() {
    return letters;
  }
}
