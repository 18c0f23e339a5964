package dev.gatun;

/**
 * A real Givens rotation, which takes {@code (a, b)} to {@code (c a + s b, c b - s a) = (r, 0)}.
 *
 * @param c the cosine
 * @param s the sine
 * @param r what {@code a} becomes
 * @param z the one number from which {@code c} and {@code s} can be recovered, as the BLAS has it
 */
public record Rotation(double c, double s, double r, double z) {}
