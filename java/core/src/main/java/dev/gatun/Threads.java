package dev.gatun;

import dev.gatun.internal.ThreadPolicy;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Which threads one caller's operations may use. The choice holds while {@link #run} or {@link
 * #call} runs, on that thread alone, and the innermost one wins. It never changes a result.
 *
 * {@snippet :
 * Threads.atMost(1).run(() -> Blas.gemm(1.0, a, b, 0.0, c));
 * }
 */
public final class Threads {
  private final ThreadPolicy policy;

  private Threads(int count, @Nullable Executor executor) {
    if (count < 1 || count > ThreadPolicy.MAX_THREADS) {
      throw new IllegalArgumentException(
          "count must be from 1 to " + ThreadPolicy.MAX_THREADS + ", but is " + count);
    }
    this.policy = new ThreadPolicy(count, executor);
  }

  /**
   * Uses Gatun's pool, and at most {@code count} threads, the caller among them. {@link
   * Gatun#threads} stays the upper limit.
   */
  public static Threads atMost(int count) {
    return new Threads(count, null);
  }

  /**
   * Uses the caller and at most {@code count - 1} of the executor's threads, whatever {@link
   * Gatun#threads} is. The caller does the work that a busy or refusing executor leaves, so it may
   * be one of the executor's own threads.
   */
  public static Threads on(Executor executor, int count) {
    return new Threads(count, Objects.requireNonNull(executor, "executor"));
  }

  /** Runs the action on the calling thread, under this choice. */
  public void run(Runnable action) {
    policy.bound().run(Objects.requireNonNull(action, "action"));
  }

  /** Runs the action on the calling thread, under this choice, and returns its result. */
  @SuppressWarnings("exports") // users need not have JSpecify
  public <T extends @Nullable Object> T call(Supplier<T> action) {
    return policy.bound().call(Objects.requireNonNull(action, "action")::get);
  }
}
