package dev.gatun.cli.contestant;

import dev.gatun.Threads;
import dev.gatun.cli.problem.Problem;

/** Gatun held to one thread, whatever the run's number is. */
record OnOneThread(Contestant gatun) implements Contestant {
  @Override
  public String description() {
    return gatun.description() + ", one thread";
  }

  @Override
  public Trial prepare(Problem problem) {
    Trial trial = gatun.prepare(problem);
    return new Trial() {
      @Override
      public void run(int calls) {
        Threads.atMost(1).run(() -> trial.run(calls));
      }

      @Override
      public void deliver() {
        trial.deliver();
      }
    };
  }
}
