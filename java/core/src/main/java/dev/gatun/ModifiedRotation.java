package dev.gatun;

/**
 * A modified Givens rotation H, with all four elements written out in place of the BLAS's flag.
 *
 * @param h11 the first element of H's first row
 * @param h12 the second element of its first row
 * @param h21 the first element of its second row
 * @param h22 the second element of its second row
 * @param d1 the first scale factor after the rotation
 * @param d2 the second scale factor after the rotation
 * @param x1 what {@code x1} becomes
 */
public record ModifiedRotation(
    double h11, double h12, double h21, double h22, double d1, double d2, double x1) {}
