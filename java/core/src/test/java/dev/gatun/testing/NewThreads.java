package dev.gatun.testing;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;

/** An executor that starts a thread for each task, and remembers them. */
public final class NewThreads implements Executor {
  private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();

  @Override
  public void execute(Runnable task) {
    threads.add(Thread.ofPlatform().daemon().start(task));
  }

  public int started() {
    return threads.size();
  }

  public void awaitAll() {
    Concurrently.awaitUntil(
        "the executor's threads ended", () -> threads.stream().noneMatch(Thread::isAlive));
  }
}
