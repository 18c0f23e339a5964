package dev.gatun.cli.race;

import dev.gatun.cli.contestant.Trial;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Reference;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One contestant's part in one race: its warm-up, its samples and its checks. */
final class Lane {
  private static final Duration LONGEST_WARM_UP = Duration.ofMillis(500);

  /** Untimed calls before a sample take this part of its length. */
  private static final int LEAD_IN_DIVISOR = 10;

  /** A batch is many runs of the timing loop, so that the JIT compiles the loop as a method. */
  private static final int RUNS_PER_BATCH = 50;

  /** Freshly compiled code may only be gathering a profile for the next compiler. */
  private static final int BATCHES_AFTER_COMPILING = 3;

  /** More than a machine's drift, and less than the step from one compiler to the next. */
  private static final double LATE_SPEED_UP = 1.5;

  private final Trial trial;
  private final Problem problem;
  private final Reference reference;
  private final Duration sampleLength;
  private final Runnable awaitQuiet;
  private final List<Double> gflops = new ArrayList<>();
  private int callsPerRun = 1;
  private double nanosPerCall;
  private @Nullable String error;

  Lane(
      Trial trial,
      Problem problem,
      Reference reference,
      Duration sampleLength,
      Runnable awaitQuiet) {
    this.trial = trial;
    this.problem = problem;
    this.reference = reference;
    this.sampleLength = sampleLength;
    this.awaitQuiet = awaitQuiet;
  }

  /** Runs batches until the JIT compiler has nothing to do. */
  void warmUp() {
    problem.c().poison();
    long deadline = System.nanoTime() + LONGEST_WARM_UP.toNanos();
    int batchesLeft = 1;
    while (batchesLeft > 0 && System.nanoTime() - deadline < 0) {
      long compiled = compilationMillis();
      runFor(sampleLength.toNanos());
      awaitQuiet.run();
      batchesLeft = compilationMillis() == compiled ? batchesLeft - 1 : BATCHES_AFTER_COMPILING;
    }
    check();
  }

  /** Takes one sample, unless the contestant is already known to be wrong. */
  void sample(boolean checked) {
    if (error != null) {
      return;
    }
    if (checked) {
      problem.c().poison();
    }
    awaitQuiet.run();
    // Wakes the workers and refills the caches, where one call is too short to hide that.
    if (nanosPerCall < sampleLength.toNanos()) {
      runFor(sampleLength.toNanos() / LEAD_IN_DIVISOR);
    }
    runFor(sampleLength.toNanos());
    gflops.add(problem.shape().flops() / nanosPerCall);
    if (checked) {
      check();
    }
  }

  /** Whether the last sample shows that the warm-up ended too soon for most of the others. */
  boolean spedUpLate() {
    return error == null && gflops.getLast() > LATE_SPEED_UP * new Samples(gflops).median();
  }

  void forgetSamples() {
    gflops.clear();
  }

  Outcome outcome() {
    return error == null ? new Outcome.Timed(new Samples(gflops)) : new Outcome.Wrong(error);
  }

  private void runFor(long nanos) {
    long start = System.nanoTime();
    long elapsed;
    long calls = 0;
    do {
      trial.run(callsPerRun);
      calls += callsPerRun;
      elapsed = System.nanoTime() - start;
    } while (elapsed < nanos);
    nanosPerCall = (double) elapsed / calls;
    callsPerRun = (int) Math.max(1, sampleLength.toNanos() / nanosPerCall / RUNS_PER_BATCH);
  }

  private void check() {
    trial.deliver();
    error = reference.findError().orElse(null);
  }

  private static long compilationMillis() {
    var compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : compiler.getTotalCompilationTime();
  }
}
