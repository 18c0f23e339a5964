package dev.gatun.cli.race;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** The threads on which a yardstick is measured: the caller, and helpers. */
final class Crew {
  private final int size;
  private final Executor helpers =
      Executors.newCachedThreadPool(Thread.ofPlatform().name("yardstick").daemon().factory());

  Crew(int size) {
    this.size = size;
  }

  int size() {
    return size;
  }

  /** Has each member get ready, and then all measure at once. Both take the member's number. */
  List<Double> measure(IntConsumer getReady, IntToDoubleFunction measurement) {
    AtomicInteger absent = new AtomicInteger(size);
    IntToDoubleFunction part =
        member -> {
          getReady.accept(member);
          absent.decrementAndGet();
          while (absent.get() > 0) {
            Thread.onSpinWait();
          }
          return measurement.applyAsDouble(member);
        };
    List<CompletableFuture<Double>> others = new ArrayList<>();
    for (int i = 1; i < size; i++) {
      int member = i;
      others.add(CompletableFuture.supplyAsync(() -> part.applyAsDouble(member), helpers));
    }
    List<Double> results = new ArrayList<>(List.of(part.applyAsDouble(0)));
    others.forEach(other -> results.add(other.join()));
    return results;
  }
}
