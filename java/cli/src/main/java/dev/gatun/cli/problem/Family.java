package dev.gatun.cli.problem;

/** The routines that meet the same rivals. */
public enum Family {
  /** Those of the BLAS and LAPACK, which any library with the Fortran names has. */
  BLAS,
  /** One small product, by code that was generated for its shape. */
  KERNEL,
  BATCH,
  SPARSE,
  TRIDIAGONAL,
  /** Those of gatun-tensor, whose cases are each a {@link TensorCase}. */
  TENSOR
}
