package dev.gatun.cli.race;

import dev.gatun.cli.contestant.Trial;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Reference;
import dev.gatun.cli.system.Downcall;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One contestant's part in one race: its warm-up, its samples and its checks. */
final class Lane {
  private static final Duration LONGEST_WARM_UP = Duration.ofMillis(500);

  /** Untimed calls before a sample take this part of its length. */
  private static final int LEAD_IN_DIVISOR = 10;

  /** A sample is few runs of the timing loop, so that reading the clock does not count. */
  private static final int RUNS_PER_SAMPLE = 50;

  /** A batch of the warm-up is many, so that the JIT compiles the loop as a method. */
  private static final int RUNS_PER_BATCH = 2000;

  /** Freshly compiled code may only be gathering a profile for the next compiler. */
  private static final int BATCHES_AFTER_COMPILING = 3;

  /** More than a machine's drift, and less than the step from one compiler to the next. */
  private static final double LATE_SPEED_UP = 1.5;

  private static final Duration LONGEST_FULL_WARM_UP = Duration.ofSeconds(10);

  /** A full warm-up ends after so many calls with nothing compiled, or after so long. */
  private static final int SETTLED_CALLS = 20_000;

  private static final Duration SETTLED = Duration.ofMillis(60);

  /** The loop around a longer call is too cold for C2, and too small a part of it to count. */
  private static final Duration SHORT_CALL = Duration.ofNanos(2000);

  /** After a full warm-up, a call of this length is sampled in the last round alone. */
  private static final Duration SLOW_CALL = Duration.ofSeconds(2);

  /** One for all trials, so that its own code is specialised for none. */
  private static final MethodHandle SHARED_RUN = findRun();

  /** Enough calls for the JIT to have taken a profile of them. */
  private static final int DECOY_CALLS = 3000;

  private final Trial trial;
  private final MethodHandle run = SHARED_RUN;
  private final Problem problem;
  private final Reference reference;
  private final Duration sampleLength;
  private final Runnable awaitQuiet;
  private final List<Double> gflops = new ArrayList<>();
  private double nanosPerCall = Double.POSITIVE_INFINITY;
  private @Nullable String error;
  private boolean uncompiled;
  private boolean slow;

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
    problem.reset();
    long deadline = System.nanoTime() + LONGEST_WARM_UP.toNanos();
    int batchesLeft = 1;
    while (batchesLeft > 0 && System.nanoTime() - deadline < 0) {
      long compiled = compilationMillis();
      runFor(sampleLength.toNanos(), RUNS_PER_BATCH);
      awaitQuiet.run();
      batchesLeft = compilationMillis() == compiled ? batchesLeft - 1 : BATCHES_AFTER_COMPILING;
    }
    check();
  }

  /** Runs batches until the JIT has long been idle, and C2 has compiled a short call's loop. */
  void warmUpFully() {
    problem.reset();
    long deadline = System.nanoTime() + LONGEST_FULL_WARM_UP.toNanos();
    boolean isShort = false;
    do {
      runUntilSettled(deadline);
      isShort |= nanosPerCall < SHORT_CALL.toNanos();
      uncompiled = isShort && !trial.isFullyCompiled();
    } while (uncompiled && System.nanoTime() - deadline < 0);
    check();
  }

  private void runUntilSettled(long deadline) {
    long batch = sampleLength.toNanos();
    int batches = 0;
    double calls = 0;
    while ((batches < BATCHES_AFTER_COMPILING || calls < SETTLED_CALLS)
        && (batches == 0 || calls * nanosPerCall < SETTLED.toNanos())
        && System.nanoTime() - deadline < 0) {
      long compiled = compilationMillis();
      runFor(batch, RUNS_PER_BATCH);
      awaitQuiet.run();
      slow = nanosPerCall > SLOW_CALL.toNanos();
      if (slow) {
        return;
      }
      boolean idle = compilationMillis() == compiled;
      batches = idle ? batches + 1 : 0;
      calls = idle ? calls + Math.max(1, batch / nanosPerCall) : 0;
    }
  }

  /** Takes one sample, unless the contestant is already known to be wrong. */
  void sample(boolean checked) {
    if (error != null || (slow && !checked)) {
      return;
    }
    if (checked) {
      problem.reset();
    }
    awaitQuiet.run();
    // Wakes the workers and refills the caches, where one call is too short to hide that.
    if (nanosPerCall < sampleLength.toNanos()) {
      runFor(sampleLength.toNanos() / LEAD_IN_DIVISOR, RUNS_PER_SAMPLE);
    }
    runFor(sampleLength.toNanos(), RUNS_PER_SAMPLE);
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

  Optional<String> implementation() {
    return trial.implementation();
  }

  Outcome outcome() {
    if (error != null) {
      return new Outcome.Wrong(error);
    }
    return uncompiled
        ? new Outcome.Skipped("C2 did not compile its loop")
        : new Outcome.Timed(new Samples(gflops));
  }

  /** Only the calls are timed, and not the resets between runs. */
  private void runFor(long nanos, int runsPerSample) {
    double wanted = sampleLength.toNanos() / nanosPerCall / runsPerSample;
    int callsPerRun = Math.clamp((long) wanted, 1, problem.shape().routine().mostCalls());
    long elapsed = 0;
    long calls = 0;
    do {
      problem.announce(callsPerRun);
      trial.restore();
      long start = System.nanoTime();
      runApart(callsPerRun);
      elapsed += trial.nanosOfLastRun(System.nanoTime() - start);
      calls += callsPerRun;
    } while (elapsed < nanos);
    nanosPerCall = (double) elapsed / calls;
  }

  /**
   * Calls through a handle that is no constant. The JIT could otherwise inline one contestant's
   * loop into this class, and would then never compile it alone, as it does the others'.
   */
  private void runApart(int calls) {
    try {
      run.invokeExact(trial, calls);
    } catch (Throwable e) {
      throw Downcall.rethrow(e);
    }
  }

  private static MethodHandle findRun() {
    try {
      MethodHandle run =
          MethodHandles.lookup()
              .findVirtual(Trial.class, "run", MethodType.methodType(void.class, int.class));
      // With only one class of trial in sight, the JIT would inline a lone contestant after all.
      List<Trial> decoys = List.of(_ -> {}, _ -> {}, _ -> {});
      for (int i = 0; i < DECOY_CALLS; i++) {
        run.invokeExact(decoys.get(i % decoys.size()), 0);
      }
      return run;
    } catch (Throwable e) {
      throw Downcall.rethrow(e);
    }
  }

  private void check() {
    error = findError(trial, problem, reference).orElse(null);
    if (error != null) {
      // The others are not to be timed on what this one left.
      problem.reset();
    }
  }

  /** Checks the last call or, if it built on others, one more from the first values. */
  static Optional<String> findError(Trial trial, Problem problem, Reference reference) {
    if (problem.isCompounded()) {
      if (!problem.isNormal()) {
        return Optional.of("repeated calls left an infinity, a NaN or a subnormal number");
      }
      problem.reset();
      problem.announce(1);
      trial.run(1);
    }
    trial.deliver();
    return reference.findError();
  }

  private static long compilationMillis() {
    var compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : compiler.getTotalCompilationTime();
  }
}
