package dev.gatun.internal.generator;

import dev.gatun.internal.generator.TilePlan.Run;
import dev.gatun.internal.generator.Walker.Axis;
import java.util.List;

/**
 * Repeats the code of a run's first piece for its others: write that between the constructor and
 * {@link #end}. The walkers must include each that an inner loop moves and does not set anew.
 */
final class Loop {
  private final VectorMachine machine;
  private final Axis axis;
  private final Run run;
  private final int counter;
  private final List<Walker> walkers;
  private final long[] starts;
  private final int label;

  Loop(VectorMachine machine, Axis axis, Run run, int counter, List<Walker> walkers) {
    this.machine = machine;
    this.axis = axis;
    this.run = run;
    this.counter = counter;
    this.walkers = walkers;
    starts = new long[walkers.size()];
    for (int i = 0; i < starts.length; i++) {
      starts[i] = walkers.get(i).place();
    }
    if (run.count() > 1) {
      machine.set(counter, run.count());
    }
    label = machine.label();
  }

  void end() {
    if (run.count() == 1) {
      return;
    }
    for (int i = 0; i < starts.length; i++) {
      Walker walker = walkers.get(i);
      long step = walker.stride(axis) * run.size();
      walker.move(machine, starts[i] + step - walker.place());
      walker.wasMoved(step * (run.count() - 1));
    }
    machine.countDown(counter, label);
  }
}
