package dev.gatun.internal.generator;

/** How a product's code takes its operands. Every kind then takes alpha and beta, as doubles. */
public enum Kind {
  /** One product: the addresses of A, B and C, and an offset in elements for each. */
  SINGLE,
  /** A product for each of a table's entries: the table of {@code gatun_entry} and their count. */
  BATCH,
  /** The same table, whose products are all added to the first entry's C. */
  REDUCE,
  /** {@link #BATCH} with no prefetches, which only cost time where the operands are near. */
  NEAR_BATCH,
  /** {@link #REDUCE} with none. */
  NEAR_REDUCE;

  public boolean reduces() {
    return this == REDUCE || this == NEAR_REDUCE;
  }

  boolean prefetches() {
    return this == BATCH || this == REDUCE;
  }
}
