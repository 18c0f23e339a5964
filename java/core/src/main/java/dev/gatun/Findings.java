package dev.gatun;

import org.jspecify.annotations.Nullable;

/**
 * What the checks for overlap have found out about a batch, and so about its transpose. Each fact
 * holds for ever, so threads may race: one that misses a fact finds it out again.
 */
final class Findings {
  private static final int PARTNERS = 4;

  // Stands for this batch in the findings of others, which must not keep a chain of them alive.
  private final Object token = new Object();
  private final @Nullable Object[] apartFrom = new Object[PARTNERS];
  private int oldest;
  private boolean entriesAreApart;

  boolean entriesAreApart() {
    return entriesAreApart;
  }

  void noteEntriesAreApart() {
    entriesAreApart = true;
  }

  boolean isApartFrom(Findings other) {
    return remembers(other) || other.remembers(this);
  }

  void noteApartFrom(Findings other) {
    remember(other);
    other.remember(this);
  }

  @SuppressWarnings("ReferenceEquality") // a token has nothing but its identity
  private boolean remembers(Findings other) {
    for (Object partner : apartFrom) {
      if (partner == other.token) {
        return true;
      }
    }
    return false;
  }

  private void remember(Findings other) {
    int place = oldest;
    apartFrom[place] = other.token;
    oldest = (place + 1) % PARTNERS;
  }
}
