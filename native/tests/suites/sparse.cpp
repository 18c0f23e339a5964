// Sparse times dense: exact results, the same bits on every path, and the work in a step.
#include "blas/sparse/product.h"
#include "suites/suites.h"
#include "support/layouts.h"
#include "support/tasks.h"

namespace gatun::test {
namespace {

// Each row has `per_row` entries on average, within `width` columns that move down the diagonal.
struct Pattern {
  Index per_row;
  Index width;
  Index full_row = -1;  // this one has every column
  Index empty_one_in = 7;
};

template <class T>
class Operator {
 public:
  Operator(Index rows, Index columns, Pattern pattern, Values values)
      : starts_(ints(buffers_[0], rows + 1)) {
    // The first pass only counts, so that the indices can end at a guard page.
    const Random before = chance;
    draw(rows, columns, pattern);
    indices_ = ints(buffers_[1], starts_[rows]);
    chance = before;
    draw(rows, columns, pattern);
    values_ = {buffers_[2], starts_[rows], 1, {1, 1}};
    values_.fill(values);
  }

  [[nodiscard]] int* starts() const { return starts_; }
  [[nodiscard]] int* indices() const { return indices_; }
  [[nodiscard]] const Matrix<T>& values() const { return values_; }

 private:
  static inline constinit Buffer buffers_[3];

  static int* ints(Buffer& buffer, Index count) {
    constexpr Index kInt = sizeof(int);
    return reinterpret_cast<int*>(buffer.place(count * kInt, {chance.one_in(2), 0, kInt}).first);
  }

  void draw(Index rows, Index columns, Pattern pattern) const {
    int entries = 0;
    starts_[0] = 0;
    for (Index row = 0; row < rows; ++row) {
      const bool full = row == pattern.full_row;
      const Index width = full ? columns : smaller(pattern.width, columns);
      const Index first = (columns - width) * row / rows;
      const Index gap = full ? 1 : larger(2 * width / pattern.per_row - 1, 1);
      Index column = !full && chance.one_in(pattern.empty_one_in) ? width : -1;
      while ((column += chance.between(1, gap)) < width) {
        if (indices_ != nullptr) {
          indices_[entries] = static_cast<int>(first + column);
        }
        ++entries;
      }
      starts_[row + 1] = entries;
    }
  }

  int* starts_;
  int* indices_ = nullptr;
  Matrix<T> values_ = {nullptr, 0, 0, {}};
};

template <class T>
class SparseTrial {
 public:
  SparseTrial(Shape shape, Pattern pattern, Scalars scalars, Values values)
      : note_("sparse", {{"m", shape.m},
                         {"n", shape.n},
                         {"k", shape.k},
                         {"per row", pattern.per_row},
                         {"width", pattern.width},
                         {"alpha/1000", thousandths(scalars.alpha)},
                         {"beta/1000", thousandths(scalars.beta)}}),
        shape_(shape),
        scalars_(scalars),
        a_(shape.m, shape.k, pattern, values),
        b_(buffers_[0], shape.k, shape.n, {shape.n, 1}),
        old_c_(buffers_[1], shape.m, shape.n, {shape.n, 1}) {
    b_.fill(values);
    old_c_.fill(scalars.beta == 0 ? Values::kNaNs : values);
  }

  // For small integers, whose sums are exact in any order.
  [[nodiscard]] Matrix<T> exact() const {
    const Matrix<T> c(buffers_[2], shape_.m, shape_.n, {shape_.n, 1});
    for (Index row = 0; row < shape_.m; ++row) {
      for (Index column = 0; column < shape_.n; ++column) {
        double sum = 0;
        for (Index entry = a_.starts()[row]; entry < a_.starts()[row + 1]; ++entry) {
          sum += a_.values().get(entry, 0) * b_.get(a_.indices()[entry], column);
        }
        const double old = scalars_.beta == 0 ? -0.0 : scalars_.beta * old_c_.get(row, column);
        c.set(row, column,
              scalars_.alpha == 0 ? (scalars_.beta == 0 ? 0 : old) : scalars_.alpha * sum + old);
      }
    }
    return c;
  }

  [[nodiscard]] Matrix<T> first_result() const {
    return snapshot(buffers_[2], run(settings.context, 1, false));
  }

  // On random layouts. With no threads, it first tries the single call.
  [[nodiscard]] Matrix<T> run(const gatun_context& context, int threads, bool moves) const {
    const auto [m, n, k] = shape_;
    Matrix<T> b(buffers_[3], k, n, any_output_strides(k, n));
    Matrix<T> c(buffers_[4], m, n, any_output_strides(m, n));
    const Strides from = b.strides();
    const Strides to = c.strides();
    const Note note("run", {{"threads", threads},
                            {"b row", from.row},
                            {"b column", from.column},
                            {"c row", to.row},
                            {"c column", to.column}});
    b.copy_from(b_);
    c.copy_from(old_c_);
    if (threads == 0 &&
        gatun_sparse_small(&context, kType<T>, m, n, k, scalars_.alpha, a_.starts(), indices(),
                           read(a_.values()), read(b), from.row, from.column, scalars_.beta,
                           c.data(), to.row, to.column) != 0) {
      ++tally.single_calls;
    } else {
      run_job(context, static_cast<int>(larger(threads, 1)), moves, b, c);
    }
    expect(c.only_elements_written(), "it wrote outside C");
    return c;
  }

 private:
  static inline constinit Buffer buffers_[9];

  [[nodiscard]] char* read(const Matrix<T>& input) const {
    return scalars_.alpha == 0 ? forbidden_address() : input.data();
  }

  [[nodiscard]] int* indices() const {
    return scalars_.alpha == 0 ? reinterpret_cast<int*>(forbidden_address()) : a_.indices();
  }

  void run_job(const gatun_context& context, int threads, bool moves, Matrix<T>& b,
               Matrix<T>& c) const {
    constexpr Index kMostMoves = 4;
    gatun_job job;
    gatun_plan_sparse(&job, &context, threads, kType<T>, shape_.m, shape_.n, shape_.k,
                      a_.values().rows(), scalars_.alpha, b.strides().row, b.strides().column,
                      scalars_.beta, c.strides().row, c.strides().column);
    Index moved = moves ? 0 : kMostMoves;
    run_tasks<T>(job, threads, [&](Index task, Index cursor, char* workspace) {
      if (cursor != 0 && moved < kMostMoves) {
        expect(c.only_elements_written(), "a step wrote outside C");
        b.move_to(buffers_[5 + moved % 2], Placement::any());
        c.move_to(buffers_[7 + moved++ % 2], Placement::any());
      }
      return gatun_step_wide(&job, task, cursor, workspace, read(a_.values()), read(b), c.data(),
                             a_.starts(), indices(), forbidden_address());
    });
  }

  Note note_;
  Shape shape_;
  Scalars scalars_;
  Operator<T> a_;
  Matrix<T> b_;
  Matrix<T> old_c_;
};

template <class T>
void check_case(Shape shape, Pattern pattern) {
  constexpr Scalars kExactScalars[] = {{1, 0}, {-0.5, 0},  {1, 1},  {2, -0.25},
                                       {1, 2}, {-1, -0.0}, {0, -2}, {0, 0}};
  const bool exact = chance.one_in(2) || shape.k == 0;
  Scalars scalars = exact ? chance.pick(kExactScalars) : chance.pick(kUpdates);
  // With no columns alpha takes no part, not even in the sign of a zero.
  scalars.alpha = shape.k == 0 ? 0 : scalars.alpha;
  const Values reals = chance.one_in(4) ? Values::kNonFinite : Values::kReals;
  const SparseTrial<T> trial(shape, pattern, scalars, exact ? Values::kIntegers : reals);
  const Matrix<T> expected = exact ? trial.exact() : trial.first_result();
  const char* const fault = exact ? "the result is wrong" : "the bits depend on the path";
  const int threads = static_cast<int>(chance.between(2, 9));
  expect(trial.run(settings.context, 0, false).has_bits_of(expected), fault);
  expect(trial.run(cramped_context(), 1, true).has_bits_of(expected), fault);
  expect(trial.run(context_with_any_caches(), threads, false).has_bits_of(expected), fault);
}

// No step may take much of a product, whatever its pattern.
template <class T>
void check_work(Shape shape, Pattern pattern, Index least_steps) {
  const SparseTrial<T> trial(shape, pattern, {1, 0}, Values::kIntegers);
  const Index before = tally.steps;
  const Matrix<T> expected = trial.exact();
  expect(trial.run(settings.context, 1, true).has_bits_of(expected), "the result is wrong");
  expect(tally.steps - before >= least_steps, "a step does too much");
  expect(trial.run(settings.context, 3, false).has_bits_of(expected), "the result is wrong");
}

template <class T>
void check_workspace() {
  constexpr Index kHuge = 2'000'000'000;
  const gatun_context context = context_with_any_caches();
  gatun_job job;
  gatun_plan_sparse(&job, &context, 8, kType<T>, kHuge, kHuge, kHuge, kHuge, 1, kHuge, 1, 0, kHuge,
                    1);
  expect(job.threads == 8 && job.tasks >= 8, "a huge product leaves threads idle");
  expect(job.workspace_bytes <= 9 << 20, "the workspace is too large");
}

template <class T>
void check_sparse() {
  tally = {};
  // Every edge of a panel, on rows that are short enough to be read in place and on longer ones.
  for (Index n = 0; n <= kMaxPanelBytes / Matrix<T>::kElement + 1; ++n) {
    check_case<T>({chance.between(0, 5), n, chance.between(0, 9)}, {3, 9});
    if (!settings.brief || n % 8 == 1) {
      check_case<T>({any_extent(17, 40), n, any_extent(10, 60)}, {20, 60});
    }
  }
  for (Index round = 0; round < effort(150, 0); ++round) {
    const Index k = any_extent(1, chance.one_in(4) ? 5000 : 400);
    const Index n = chance.one_in(6) ? 1 : any_extent(2, 150);
    const Pattern pattern = {chance.between(1, chance.one_in(2) ? 6 : 90),
                             chance.one_in(3) ? chance.between(1, k) : k, chance.between(0, 900)};
    if (in_sample()) {
      check_case<T>({any_extent(1, 300), n, k}, pattern);
    }
  }
  check_case<T>({2, 1, sparse::kPieceEntries + 9}, {2, 50, 1});
  check_workspace<T>();
  if (!runs_every_case()) {
    return;
  }
  for (const Index n : {1, 3, 40}) {
    check_case<T>({5, n, 3 * sparse::kPieceEntries}, {2, 50, 2});
  }
  check_case<T>({700, 70, 600}, {600, 600});
  check_work<T>({3, 2, 2 * sparse::kBandEntries}, {2, 50, 1}, 20);
  check_work<T>({1'000'000, 1, 10}, {1, 10, 7, 1}, 10);
  check_work<T>({2, 500'000, 2}, {2, 2, 0}, 2);
  expect(tally.single_calls > 0 && tally.jobs_of_many_tasks > 0 && tally.resumed_steps > 0,
         "the cases miss a path");
}

}  // namespace

constinit const Suite kSparse = {"sparse", check_sparse<float>, check_sparse<double>};

}  // namespace gatun::test
