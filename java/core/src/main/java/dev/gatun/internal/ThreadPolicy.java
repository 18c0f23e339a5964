package dev.gatun.internal;

import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * The threads that a caller's operations may use.
 *
 * @param executor the caller's own, or null for the shared pool
 */
public record ThreadPolicy(int count, @Nullable Executor executor) {
  public static final int MAX_THREADS = 1024;

  /** For operations that a task runs. Its thread has a seat already, and stays alone. */
  static final ThreadPolicy WITHIN_TASK = new ThreadPolicy(1, null);

  private static final ScopedValue<ThreadPolicy> CURRENT = ScopedValue.newInstance();
  private static final ThreadPolicy UNLIMITED = new ThreadPolicy(MAX_THREADS, null);

  static ThreadPolicy current() {
    return CURRENT.orElse(UNLIMITED);
  }

  @SuppressWarnings("ReferenceEquality") // a caller's own policy of one thread is equal to it
  boolean isWithinTask() {
    return this == WITHIN_TASK;
  }

  public ScopedValue.Carrier bound() {
    return ScopedValue.where(CURRENT, this);
  }
}
