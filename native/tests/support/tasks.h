// Runs the tasks of one job, for the hosts in this folder.
#ifndef GATUN_TESTS_SUPPORT_TASKS_H
#define GATUN_TESTS_SUPPORT_TASKS_H

#include "support/host.h"
#include "support/report.h"

namespace gatun::test {

// Visits 0 to count - 1 from a random start, by a random step that is coprime to the count.
class Shuffle {
 public:
  explicit Shuffle(Index count)
      : count_(count), now_(chance.between(0, count)), step_(chance.between(1, count + 1)) {
    while (count > 0 && common_divisor(step_, count) != 1) {
      ++step_;
    }
  }

  Index next() { return now_ = (now_ + step_) % count_; }

 private:
  static Index common_divisor(Index x, Index y) { return y == 0 ? x : common_divisor(y, x % y); }

  Index count_;
  Index now_;
  Index step_;
};

// A task in progress. Its workspace starts as canaries, so it can rely on nothing left there.
template <class T>
struct Worker {
  Matrix<T> workspace = {nullptr, 0, 0, {}};
  Index task = -1;
  Index cursor = 0;
};

// Takes the tasks in a random order, and interleaves the steps of two as threads would.
template <class T, class Stepper>
void run_tasks(const gatun_job& job, int threads, Stepper step) {
  static Buffer workspaces[2];
  expect(job.tasks >= 0 && job.workspace_bytes >= 0, "the plan has a negative size");
  expect(job.threads >= 1 && job.threads <= threads, "the plan's threads are out of range");
  tally.jobs_of_many_tasks += job.tasks > 1 ? 1 : 0;
  tally.jobs_with_workspace += job.workspace_bytes > 0 ? 1 : 0;

  Shuffle order(job.tasks);
  Worker<T> workers[2];
  for (Index started = 0, finished = 0; finished < job.tasks;) {
    const Index turn = chance.between(0, smaller(job.threads, 2) - 1);
    Worker<T>& worker = workers[turn];
    if (worker.task < 0) {
      if (started == job.tasks) {
        continue;
      }
      ++started;
      const Index elements = job.workspace_bytes / Matrix<T>::kElement;
      worker = {{workspaces[turn], elements, 1, {1, 1}, Placement::aligned()}, order.next(), 0};
    }
    const Note note("step", {{"task", worker.task}, {"of", job.tasks}, {"cursor", worker.cursor}});
    ++tally.steps;
    tally.resumed_steps += worker.cursor != 0 ? 1 : 0;
    worker.cursor = step(worker.task, worker.cursor, worker.workspace.data());
    expect(worker.workspace.margins_intact(), "a step wrote outside its workspace");
    if (worker.cursor == 0) {
      worker.task = -1;
      ++finished;
    }
  }
}

// A job must not refer to what it was planned from.
template <class Argument>
void spoil(Argument& argument) {
  __builtin_memset(&argument, 0xff, sizeof argument);
  asm volatile("" : : "r"(&argument) : "memory");
}

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_TASKS_H
