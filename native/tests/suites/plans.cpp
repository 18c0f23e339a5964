// Plans for products that are too large to run.
#include "suites/suites.h"
#include "support/trial.h"

namespace gatun::test {
namespace {

// The most elements that an operand could have in a 47-bit address space.
constexpr double kMostElements = 0x1p44;

constexpr Index kExtents[] = {1, 3, 50, 1000, 40'000, 3'000'000, (1LL << 31) + 1, 1LL << 36};

bool fits_in_memory(Index rows, Index columns) {
  return static_cast<double>(rows) * static_cast<double>(columns) <= kMostElements;
}

template <class T>
void check_plan(Shape shape) {
  const Recipe recipe = {shape, chance.pick(kUpdates), Values::kReals};
  const Note note = note_of(recipe);
  const Schedule schedule = any_schedule();
  const gatun_context context = context_with_any_caches();
  gatun_job job;
  gatun_plan_gemm(&job, &context, schedule.threads, kType<T>, schedule.packed, shape.m, shape.n,
                  shape.k, recipe.scalars.alpha, recipe.a.row, recipe.a.column, recipe.b.row,
                  recipe.b.column, recipe.scalars.beta, recipe.c.row, recipe.c.column);
  expect_sound(job, schedule.threads);
  if (smaller(shape.m, smaller(shape.n, shape.k)) >= 1000) {
    expect(job.threads >= smaller(schedule.threads, 8), "a large product leaves threads idle");
    char* const nowhere = forbidden_address();
    expect(!multiply_if_small<T>(context, recipe.scalars, {nowhere, shape.m, shape.k, recipe.a},
                                 {nowhere, shape.k, shape.n, recipe.b},
                                 {nowhere, shape.m, shape.n, recipe.c}),
           "a large product was taken for a small one");
  }

  gatun_plan_pack(&job, &context, schedule.threads, kType<T>, 0, shape.m, shape.k, recipe.a.row,
                  recipe.a.column);
  expect_sound(job, schedule.threads);
  expect(gatun_packed_bytes(&context, kType<T>, shape.m, shape.k) >=
             shape.m * shape.k * Matrix<T>::kElement,
         "the packed form is smaller than the matrix");
}

template <class T>
void check_plans() {
  for (const Index m : kExtents) {
    for (const Index n : kExtents) {
      for (const Index k : kExtents) {
        if (fits_in_memory(m, k) && fits_in_memory(k, n) && fits_in_memory(m, n)) {
          for (Index turn = 0; turn < effort(200, 2); ++turn) {
            check_plan<T>({m, n, k});
          }
        }
      }
    }
  }
}

}  // namespace

constinit const Suite kPlans = {"plans", check_plans<float>, check_plans<double>};

}  // namespace gatun::test
