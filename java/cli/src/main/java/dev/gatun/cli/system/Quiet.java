package dev.gatun.cli.system;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Waits for the process's other threads to sleep, and those of a peer in a child process. A
 * threaded library's workers spin for up to a fifth of a second after a call, and would steal cores
 * from whoever is timed next. So would the JIT compiler.
 */
public final class Quiet {
  private static final Path THREADS = Path.of("/proc/self/task");
  private static final Duration POLL = Duration.ofMillis(2);
  private static final Duration LONGEST_SPIN = Duration.ofMillis(250);
  private static final Duration PATIENCE = Duration.ofMillis(600);

  private Quiet() {}

  /**
   * Returns when the caller is the only running thread, or has waited long enough.
   *
   * @param threaded whether workers may be spinning, for systems that cannot tell
   */
  public static void await(boolean threaded) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    List<Path> folders = new ArrayList<>(List.of(THREADS));
    if (threaded) {
      ProcessHandle.current()
          .descendants()
          .forEach(child -> folders.add(Path.of("/proc/" + child.pid() + "/task")));
    }
    try {
      while (runningThreads(folders) > 1 && System.nanoTime() - deadline < 0) {
        LockSupport.parkNanos(POLL.toNanos());
      }
    } catch (IOException noProcFileSystem) {
      LockSupport.parkNanos((threaded ? LONGEST_SPIN : POLL).toNanos());
    }
  }

  private static long runningThreads(List<Path> folders) throws IOException {
    long running = 0;
    for (Path folder : folders) {
      try (Stream<Path> threads = Files.list(folder)) {
        running += threads.filter(Quiet::isRunning).count();
      }
    }
    return running;
  }

  private static boolean isRunning(Path thread) {
    try {
      // The state follows the thread's name, which is in brackets and may hold anything.
      String stat = Files.readString(thread.resolve("stat"), StandardCharsets.ISO_8859_1);
      return stat.startsWith(") R", stat.lastIndexOf(')'));
    } catch (IOException threadEnded) {
      return false;
    }
  }
}
