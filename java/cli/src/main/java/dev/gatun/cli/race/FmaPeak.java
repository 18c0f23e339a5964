package dev.gatun.cli.race;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.system.CommandException;
import dev.gatun.cli.system.Downcall;
import dev.gatun.cli.system.Installation;
import dev.gatun.cli.system.SharedLibrary;
import dev.gatun.cli.system.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.foreign.FunctionDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** Measures how fast the cores multiply and add in registers, with native/bench's loops. */
public final class FmaPeak {
  /** About a millisecond: long beside the cost of the call, short beside a sample. */
  private static final long ROUNDS_PER_CALL = 200_000;

  private final Downcall loop;
  private final int threads;
  private final Executor helpers =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("fma-peak").daemon().factory());

  /** Loads the loop that has the vector width of one of Gatun's kernel sets. */
  public FmaPeak(String kernelSet, int threads) {
    this.threads = threads;
    try {
      loop =
          load()
              .function(
                  "gatun_peak_" + kernelSet, FunctionDescriptor.of(JAVA_LONG, JAVA_INT, JAVA_LONG));
    } catch (IOException | UnavailableException e) {
      throw new CommandException(
          "cannot load the FMA-peak loops; java.io.tmpdir must allow writing and running files", e);
    }
  }

  private static SharedLibrary load() throws IOException, UnavailableException {
    try {
      return unpackInto(Path.of(System.getProperty("java.io.tmpdir")));
    } catch (IOException | UnavailableException fullOrNoexec) {
      return unpackInto(Installation.besideJar("."));
    }
  }

  private static SharedLibrary unpackInto(Path folder) throws IOException, UnavailableException {
    String name = System.mapLibraryName("gatun_bench");
    Path file = Files.createTempFile(folder, "", name);
    try (InputStream packed = FmaPeak.class.getResourceAsStream(name)) {
      if (packed == null) {
        throw new CommandException("the jar has no " + name + "; build it on this system");
      }
      try (OutputStream out = Files.newOutputStream(file)) {
        packed.transferTo(out);
      }
      return SharedLibrary.load(file);
    } finally {
      Files.delete(file);
    }
  }

  /** Returns the GFLOP/s of all threads together. */
  double sample(ElementType type, Duration length) {
    AtomicInteger absent = new AtomicInteger(threads);
    List<CompletableFuture<Double>> others = new ArrayList<>();
    for (int i = 1; i < threads; i++) {
      others.add(CompletableFuture.supplyAsync(() -> burst(type, length, absent), helpers));
    }
    return burst(type, length, absent) + others.stream().mapToDouble(CompletableFuture::join).sum();
  }

  /** The median call, because a thread that has just woken may share a core for a while. */
  private double burst(ElementType type, Duration length, AtomicInteger absent) {
    // Untimed, because wide units take a moment to wake, and threads to reach their cores.
    loop.call(type.bytes(), ROUNDS_PER_CALL);
    absent.decrementAndGet();
    while (absent.get() > 0) {
      Thread.onSpinWait();
    }
    List<Double> rates = new ArrayList<>();
    long start = System.nanoTime();
    do {
      long before = System.nanoTime();
      long flops = (long) loop.call(type.bytes(), ROUNDS_PER_CALL);
      rates.add((double) flops / (System.nanoTime() - before));
    } while (System.nanoTime() - start < length.toNanos());
    return new Samples(rates).median();
  }
}
