package dev.gatun.tensor;

/** The function that ends a layer. Each gives the bits of its namesake in {@link Tensors}. */
public enum Activation {
  /** y = z. */
  NONE,
  /** y = max(z, 0). */
  RELU,
  /** y = z Φ(z), where Φ is the standard normal distribution. */
  GELU,
  /** y = 1 / (1 + exp(-z)). */
  SIGMOID,
  /** y = tanh(z). */
  TANH;

  /** Its number in gatun.h. */
  @SuppressWarnings("EnumOrdinal")
  int code() {
    return ordinal();
  }
}
