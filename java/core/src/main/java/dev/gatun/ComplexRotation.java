package dev.gatun;

/**
 * A complex Givens rotation, which takes {@code (a, b)} to {@code (c a + s b, c b - conj(s) a) =
 * (r, 0)}.
 *
 * @param c the cosine
 * @param s the sine
 * @param r what {@code a} becomes
 */
public record ComplexRotation(double c, Complex s, Complex r) {}
