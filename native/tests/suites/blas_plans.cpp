// For every routine: the workspace is bounded, large calls are shared, and steps are short. Work is
// counted, and never timed.
#include "blas/job.h"
#include "suites/suites.h"
#include "support/case.h"

namespace gatun::test {
namespace {

constexpr Index kExtents[] = {1, 3, 50, 3000, 40'000, 3'000'000, (1LL << 31) + 1, 1LL << 36};
// The first stages of a triangle may be small ones.
constexpr Index kStagesLookedAt = 400;
// More than one core reads in half a millisecond.
constexpr double kMostBytesInStep = 8e6;
// On the cramped context, which does one multiply-add in a cycle. A step is at least one block.
constexpr double kMostTermsInStep = 4.0 * kCyclesPerStep;

double elements_in(const Operand& operand) {
  const Index height = smaller(operand.rows, operand.below + operand.above + 1);
  const bool halved = operand.has(kTriangle) && height == operand.rows;
  return real(height) * real(smaller(operand.columns, operand.rows + operand.above)) /
         (halved ? 2 : 1);
}

double bytes_in(const Call& call) {
  return (elements_in(call.layout(kA)) + elements_in(call.layout(kB)) +
          elements_in(call.layout(kC))) *
         real(call.layout(kA).element_bytes());
}

bool fits_in_memory(const Routine& routine, Shape shape) {
  const int level = level_of(routine.operation);
  const double m = real(shape.m);
  const double n = real(shape.n);
  const double k = real(shape.k);
  const double longer = real(larger(shape.m, shape.n));
  const double square = routine.has(kTriangle) ? longer * longer : m * n;
  const double elements = level == 1                ? m
                          : routine.has(GATUN_BAND) ? longer * k
                                                    : square + (level == 3 ? longer * k : 0);
  return elements <= 0x1p40;
}

void check_huge_plan(const Routine& routine, Index type, Shape shape) {
  Call call = Call::any(routine, type, shape, Values::kReals);
  call.set_scalars({0.7, 0.2}, call.acting_beta());
  const CallNote note(call);
  const gatun_context context = context_with_any_caches();
  const int threads = chance.one_in(2) ? 8 : static_cast<int>(chance.between(1, 200));
  Index most_threads = 0;
  for (Index stage = 0, more = 1; more != 0 && stage < kStagesLookedAt; ++stage) {
    gatun_job job;
    more = gatun_plan(&job, &context, threads, &call, stage);
    if (job.tasks != 0) {
      expect_sound(job, threads);
      most_threads = larger(most_threads, job.threads);
    }
  }
  expect(most_threads > 0, "the plan has no task");

  // An output of stride 0 is taken in order, and so are the blocks of a triangular band.
  const int level = level_of(call.operation);
  const bool in_order = (level == 1 && (call.c.row_stride == 0 || call.a.row_stride == 0)) ||
                        (routine.has(GATUN_BAND) && routine.has(GATUN_UNIT));
  if (!in_order && smaller(shape.m, level == 1 ? shape.m : smaller(shape.n, shape.k)) >= 40'000 &&
      bytes_in(call) > 1e8) {
    expect(most_threads >= smaller(threads, 2), "a large call is left to one thread");
  }
  if (bytes_in(call) > kMostBytesInStep) {
    char* const nowhere = forbidden_address();
    expect(!run_in_one_call(context, call, {nowhere, nowhere, nowhere}),
           "a large call was taken for a small one");
  }
}

// Runs the call on zeros, on one thread, which has no other reason to cut it.
void check_steps(const Routine& routine, Index type, Shape shape) {
  static Buffer buffers[3];
  Call call = Call::any(routine, type, shape, Values::kReals);
  call.set_scalars({0.7}, {1});
  call.below = call.above = shape.k;
  char* addresses[3];
  for (const Slot slot : kSlots) {
    const Operand operand = call.layout(slot);
    const Index lead = operand.has(GATUN_BAND) ? 2 * shape.k + 1 : operand.rows;
    const bool by_rows = operand.columns > 1 && !operand.has(GATUN_BAND) && chance.one_in(2);
    call.given(slot) = {operand.form, by_rows ? operand.columns : 1, by_rows ? 1 : lead};
    const Index elements = (lead + 1) * operand.columns;
    addresses[slot] = buffers[slot].place(elements * operand.element_bytes(), {false, 0, 1}).first;
  }
  const CallNote note(call);
  tally = {};
  run_in_stages(cramped_context(), 1, call, {addresses[kA], addresses[kB], addresses[kC]});
  const Note steps("all stages", {{"steps", tally.steps}});
  expect(bytes_in(call) <= real(tally.steps) * kMostBytesInStep, "the steps touch too much memory");
  const double terms = call.terms() / (routine.has(kTriangle) ? 2 : 1);
  expect(level_of(call.operation) < 3 || terms <= real(tally.steps) * kMostTermsInStep,
         "the steps do too much arithmetic");
}

void check_steps(const Routine& routine, Index type) {
  const Index many = 40'000'000 / Operand{type, GATUN_GENERAL, 0, 0, {}}.element_bytes();
  const Index side = is_single(type) ? 3200 : 2400;
  const int level = level_of(routine.operation);
  if (level == 1 || routine.has(GATUN_BAND)) {
    check_steps(routine, type, level == 1 ? Shape{many, 1, 1} : Shape{many / 32, many / 32, 15});
  } else if (routine.has(kTriangle)) {
    check_steps(routine, type,
                {side, level == 3 && routine.forms[kB] == kMirroredInput ? side / 8 : 1, 1});
  } else {
    check_steps(routine, type, chance.one_in(2) ? Shape{many / 4, 3, 1} : Shape{3, many / 4, 1});
  }
  if (level == 3) {
    check_steps(routine, type, {250, 900, 250});
  }
}

// With inputs of ones and stride 0, an output counts the terms that one step has taken.
void check_first_step(const Routine& routine, Index type) {
  static Buffer buffers[3];
  constexpr Index kEndless = (1LL << 33) + 5;
  const int level = level_of(routine.operation);
  Call call = Call::any(routine, type,
                        level == 1   ? Shape{kEndless, 1, 1}
                        : level == 2 ? Shape{3, kEndless, 1}
                                     : Shape{3, 3, kEndless},
                        Values::kIntegers);
  call.set_scalars({1}, {1});
  call.a = call.b = {GATUN_GENERAL, 0, 0};
  call.c = {call.c.form & kTriangle, level == 1 ? 0 : 1, 3};
  const CallNote note(call);
  const Storage one(buffers[0], Operand{type, GATUN_GENERAL, 1, 1, {}});
  one.operand().set(0, 0, {1});
  Operand layout = call.layout(kC);
  layout.rows = layout.strides.row == 0 ? 1 : layout.rows;
  const Storage output(buffers[1], layout);
  const Operand& c = output.operand();
  c.for_each_stored([&](Index i, Index j) { c.set(i, j, {0}); });

  gatun_job job;
  gatun_plan(&job, &settings.context, 1, &call, 0);
  char* const workspace = buffers[2].place(job.workspace_bytes, Placement::aligned()).first;
  const Index cursor =
      gatun_step(&job, 0, 0, workspace, one.operand().data, one.operand().data, c.data);
  expect(cursor != 0 || job.tasks > kEndless / 10'000'000, "one step did an endless task");
  if (!is_reduction(call.operation)) {
    const double terms = c.get(0, 0).re;
    expect(terms > 0 && terms < 1e7, "the first step took no term, or too many");
  }
}

void check_plans(int type) {
  for (const int level : {1, 2, 3}) {
    for_each_routine(type, level, [&](const Routine& routine) {
      for (Index turn = 0; turn < effort(level == 1 ? 100 : 600, 2); ++turn) {
        const Shape shape = {chance.pick(kExtents), chance.pick(kExtents), chance.pick(kExtents)};
        if (fits_in_memory(routine, shape)) {
          check_huge_plan(routine, type, shape);
        }
      }
      if (settings.brief) {
        return;
      }
      check_steps(routine, type);
      const bool has_free_depth = routine.forms[kA] == kInput && routine.forms[kB] != kAbsent &&
                                  routine.forms[kB] != kMirroredInput;
      if (has_free_depth || is_reduction(routine.operation) || routine.operation == GATUN_AXPY) {
        check_first_step(routine, type);
      }
    });
  }
}

}  // namespace

constinit const Suite kBlasPlans = on_every_type<check_plans>("blas_plans");

}  // namespace gatun::test
