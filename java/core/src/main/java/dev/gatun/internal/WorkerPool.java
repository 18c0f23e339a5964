package dev.gatun.internal;

import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The shared daemon threads. They start when a job first wants them, and end when left idle. */
final class WorkerPool {
  /** About what a wake-up costs, so that spinning never wastes more than it can save. */
  static final long SPIN_NANOS = 100_000;

  private static final long IDLE_SECONDS = 30;

  private static final class Lazy {
    static final Executor POOL = create(Library.settings().threads() - 1);
  }

  /** Keeps a worker awake between products that follow one another. */
  private static final class SpinningQueue extends LinkedBlockingQueue<Runnable> {
    private static final long serialVersionUID = 1;

    @Override
    public @Nullable Runnable poll(long timeout, TimeUnit unit) throws InterruptedException {
      long start = System.nanoTime();
      while (isEmpty() && System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      }
      return super.poll(timeout, unit);
    }
  }

  /** Makes threads that keep nothing of the caller who happened to start them. */
  private static final class Workers implements ThreadFactory {
    private final AtomicInteger started = new AtomicInteger();

    @Override
    public Thread newThread(Runnable work) {
      Thread thread = new Thread(null, work, "gatun-worker-" + started.incrementAndGet(), 0, false);
      thread.setDaemon(true);
      thread.setContextClassLoader(null);
      return thread;
    }
  }

  private WorkerPool() {}

  static Executor shared() {
    return Lazy.POOL;
  }

  private static Executor create(int workers) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            workers, workers, IDLE_SECONDS, TimeUnit.SECONDS, new SpinningQueue(), new Workers());
    pool.allowCoreThreadTimeOut(true);
    return pool;
  }
}
