package dev.gatun;

/**
 * A complex scalar or element. An operation rounds both parts to its element type.
 *
 * @param real the real part
 * @param imaginary the imaginary part
 */
public record Complex(double real, double imaginary) {}
