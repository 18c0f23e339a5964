// Batches and their sums: exact results, the same bits on every path, and the work in a step.
#include "suites/suites.h"
#include "support/layouts.h"
#include "support/tasks.h"

namespace gatun::test {
namespace {

enum class Order { kForwards, kBackwards, kListed, kShared };

// An operand's entries, as the blocks of one matrix: side by side, or one above the other.
template <class T>
class Blocks {
 public:
  Blocks(Buffer (&buffers)[4], Index rows, Index columns, Index count, Order order)
      : buffers_(buffers),
        rows_(rows),
        columns_(columns),
        last_(order == Order::kShared ? 0 : larger(count - 1, 0)),
        order_(order),
        stacked_(chance.one_in(2)),
        all_(place(buffers[0])) {
    if (order == Order::kListed) {
      constexpr Index kBytes = sizeof(Index);
      offsets_ = reinterpret_cast<Index*>(
          buffers[1].place(count * kBytes, {chance.one_in(2), 0, kBytes}).first);
      Shuffle places(count);
      for (Index i = 0; i < count; ++i) {
        offsets_[i] = (places.next() - first()) * step();
      }
    }
  }

  [[nodiscard]] const Matrix<T>& all() const { return all_; }
  [[nodiscard]] Index* offsets() const { return offsets_; }
  [[nodiscard]] char* origin() const { return all_.data() + first() * step() * kElement; }
  [[nodiscard]] gatun_operand operand() const {
    return {GATUN_GENERAL, all_.strides().row, all_.strides().column};
  }

  // A listed operand's must be ignored.
  [[nodiscard]] Index stride() const {
    return order_ == Order::kShared ? 0 : order_ == Order::kForwards ? step() : -step();
  }

  [[nodiscard]] Matrix<T> entry(Index i) const {
    const Index offset = offsets_ != nullptr ? offsets_[i] : i * stride();
    return {origin() + offset * kElement, rows_, columns_, all_.strides()};
  }

  void move() { all_.move_to(buffers_[2 + moves_++ % 2], Placement::any()); }

 private:
  static constexpr Index kElement = sizeof(T);

  Matrix<T> place(Buffer& buffer) const {
    const Index rows = stacked_ ? rows_ * (last_ + 1) : rows_;
    const Index columns = stacked_ ? columns_ : columns_ * (last_ + 1);
    // Most batches are dense.
    const Strides dense = stacked_ ? Strides{columns, 1} : Strides{1, rows};
    return {buffer, rows, columns, chance.one_in(2) ? dense : any_output_strides(rows, columns)};
  }

  [[nodiscard]] Index step() const {
    return stacked_ ? rows_ * all_.strides().row : columns_ * all_.strides().column;
  }
  [[nodiscard]] Index first() const {
    return order_ == Order::kBackwards ? last_ : order_ == Order::kListed ? last_ / 2 : 0;
  }

  Buffer (&buffers_)[4];
  Index rows_;
  Index columns_;
  Index last_;
  Order order_;
  bool stacked_;
  Matrix<T> all_;
  Index* offsets_ = nullptr;
  Index moves_ = 0;
};

// C = alpha sum(A_i B_i) + beta C, for small integers. `factors` gives entry i of each.
template <class T, class Factors>
void sum_exactly(const Matrix<T>& c, Index count, Index k, Scalars scalars, Factors factors) {
  for (Index column = 0; column < c.columns(); ++column) {
    for (Index row = 0; row < c.rows(); ++row) {
      double sum = 0;
      for (Index i = 0; i < count && scalars.alpha != 0; ++i) {
        const auto [a, b] = factors(i);
        for (Index p = 0; p < k; ++p) {
          sum += a.get(row, p) * b.get(p, column);
        }
      }
      c.set(row, column,
            scalars.alpha * sum + (scalars.beta == 0 ? 0 : scalars.beta * c.get(row, column)));
    }
  }
}

template <class T>
struct Pair {
  Matrix<T> a;
  Matrix<T> b;
};

// Stands for a host's generated code.
template <class T>
struct HostCode {
  static inline constinit Shape shape = {};
  static inline constinit Strides strides[3] = {};
  static inline constinit bool reduces = false;
  static inline constinit Index calls = 0;

  static void first(const gatun_entry* entries, long long count, double alpha, double beta) {
    ++calls;
    expect(count >= 1 && alpha != 0 && shape.k != 0, "a host's kernel is given nothing to do");
    for (Index i = count; i < count + 8; ++i) {
      // A hint is a real entry, so this cannot fault.
      static_cast<void>(*static_cast<const volatile char*>(entries[i].a));
    }
    const auto view = [](const void* data, Index rows, Index columns, Strides its) {
      return Matrix<T>(static_cast<char*>(const_cast<void*>(data)), rows, columns, its);
    };
    for (Index at = 0; at < (reduces ? 1 : count); ++at) {
      sum_exactly(view(entries[at].c, shape.m, shape.n, strides[2]), reduces ? count : 1, shape.k,
                  {alpha, beta}, [&](Index i) {
                    return Pair<T>{view(entries[at + i].a, shape.m, shape.k, strides[0]),
                                   view(entries[at + i].b, shape.k, shape.n, strides[1])};
                  });
    }
  }

  static void adding(const gatun_entry* entries, long long count, double alpha, double beta) {
    expect(reduces && beta == 1, "the adding kernel is given another beta");
    first(entries, count, alpha, beta);
  }
};

// With no threads, it first tries the single call.
struct Way {
  int threads;
  bool moves = false;
  bool has_first_kernel = false;
  bool has_adding_kernel = false;
};

template <class T>
class BatchTrial {
 public:
  BatchTrial(bool reduces, Index count, Shape shape, Scalars scalars, Values values, Order order)
      : note_("batch", {{"reduces", reduces ? 1 : 0},
                        {"count", count},
                        {"m", shape.m},
                        {"n", shape.n},
                        {"k", shape.k},
                        {"alpha/1000", thousandths(scalars.alpha)},
                        {"beta/1000", thousandths(scalars.beta)}}),
        reduces_(reduces),
        count_(count),
        shape_(shape),
        scalars_(scalars),
        a_(operands_[0], shape.m, shape.k, count, order),
        b_(operands_[1], shape.k, shape.n, count, near(order, Order::kShared)),
        c_(operands_[2], shape.m, shape.n, reduces ? 1 : count,
           reduces ? Order::kShared : near(order, Order::kListed)),
        old_c_(buffers_[0], c_.all().rows(), c_.all().columns(), {1, c_.all().rows()}) {
    a_.all().fill(values);
    b_.all().fill(values);
    old_c_.fill(scalars.beta == 0 ? Values::kNaNs : values);
  }

  [[nodiscard]] Matrix<T> exact() const {
    c_.all().copy_from(old_c_);
    for (Index at = 0; at < (reduces_ ? 1 : count_); ++at) {
      sum_exactly(c_.entry(at), reduces_ ? count_ : 1, shape_.k, scalars_,
                  [&](Index i) { return Pair<T>{a_.entry(at + i), b_.entry(at + i)}; });
    }
    return kept();
  }

  [[nodiscard]] Matrix<T> by_ordinary_products() const {
    c_.all().copy_from(old_c_);
    for (Index i = 0; i < count_; ++i) {
      multiply_as_job(settings.context, {}, scalars_, a_.entry(i), b_.entry(i), c_.entry(i));
    }
    return kept();
  }

  // A copy of C as it is now.
  [[nodiscard]] Matrix<T> kept() const { return snapshot(buffers_[1], c_.all()); }

  const Matrix<T>& run(const gatun_context& context, Way way) {
    const Note note("run", {{"threads", way.threads},
                            {"first kernel", way.has_first_kernel ? 1 : 0},
                            {"adding kernel", way.has_adding_kernel ? 1 : 0}});
    c_.all().copy_from(old_c_);
    HostCode<T>::shape = shape_;
    HostCode<T>::reduces = reduces_;
    HostCode<T>::strides[0] = a_.all().strides();
    HostCode<T>::strides[1] = b_.all().strides();
    HostCode<T>::strides[2] = c_.all().strides();
    const Index first = way.has_first_kernel ? reinterpret_cast<Index>(HostCode<T>::first) : 0;
    const Index adding = way.has_adding_kernel ? reinterpret_cast<Index>(HostCode<T>::adding) : 0;
    const gatun_operand a = a_.operand();
    const gatun_operand b = b_.operand();
    const gatun_operand c = c_.operand();
    const auto [m, n, k] = shape_;
    if (way.threads == 0 &&
        gatun_batch_small(&context, kType<T>, reduces_ ? 1 : 0, count_, m, n, k, scalars_.alpha,
                          read(a_), a.row_stride, a.column_stride, a_.stride(), a_.offsets(),
                          read(b_), b.row_stride, b.column_stride, b_.stride(), b_.offsets(),
                          scalars_.beta, c_.origin(), c.row_stride, c.column_stride, c_.stride(),
                          c_.offsets(), first, adding) != 0) {
      ++tally.single_calls;
    } else {
      run_job(
          context, way,
          {{GATUN_GEMM, kType<T>, m, n, k, 0, 0, {scalars_.alpha, 0}, {scalars_.beta, 0}, a, b, c},
           reduces_ ? 1 : 0,
           count_,
           a_.stride(),
           b_.stride(),
           c_.stride(),
           first,
           adding});
    }
    expect(c_.all().only_elements_written(), "it wrote outside C");
    return c_.all();
  }

 private:
  static inline constinit Buffer operands_[3][4];
  static inline constinit Buffer buffers_[3];

  // Often the same order, and else any up to `last`.
  static Order near(Order order, Order last) {
    return order <= last && (order == Order::kShared || chance.one_in(2))
               ? order
               : static_cast<Order>(chance.between(0, static_cast<Index>(last)));
  }

  [[nodiscard]] char* read(const Blocks<T>& input) const {
    return scalars_.alpha == 0 ? forbidden_address() : input.origin();
  }

  void run_job(const gatun_context& context, Way way, const gatun_batch& batch) {
    gatun_batch_needs needs;
    gatun_size_batch(&needs, &context, &batch);
    const Matrix<T> sums(buffers_[2], needs.sums_bytes / Matrix<T>::kElement, 1, {1, 1},
                         Placement::aligned());
    if (needs.sums_bytes != 0) {
      HostCode<T>::strides[2] = {needs.sums_row_stride, needs.sums_column_stride};
    }
    const Index calls = HostCode<T>::calls;
    const int threads = static_cast<int>(larger(way.threads, 1));
    Index moves_left = way.moves ? 3 : 0;
    bool more = true;
    for (Index stage = 0; more; ++stage) {
      gatun_job job;
      more = gatun_plan_batch(&job, &context, threads, &batch, stage) != 0;
      tally.later_stages += stage > 0 ? 1 : 0;
      run_tasks<T>(job, threads, [&](Index task, Index cursor, char* workspace) {
        if (cursor != 0 && moves_left-- > 0) {
          expect(c_.all().only_elements_written(), "a step wrote outside C");
          a_.move();
          b_.move();
          c_.move();
        }
        void* const f = needs.sums_bytes != 0 ? static_cast<void*>(sums.data()) : c_.offsets();
        return gatun_step_wide(&job, task, cursor, workspace, read(a_), read(b_), c_.origin(),
                               a_.offsets(), b_.offsets(), f);
      });
    }
    expect(sums.margins_intact(), "it wrote outside the partial sums");
    expect(!way.has_first_kernel || (HostCode<T>::calls != calls) == (needs.takes_kernels != 0),
           "the host is told wrongly whether its kernels are called");
  }

  Note note_;
  bool reduces_;
  Index count_;
  Shape shape_;
  Scalars scalars_;
  Blocks<T> a_;
  Blocks<T> b_;
  Blocks<T> c_;
  Matrix<T> old_c_;
};

// The sign of a zero is the one thing that the order of an exact sum can change.
template <class T>
void expect_values(const Matrix<T>& actual, const Matrix<T>& expected) {
  for (Index column = 0; column < actual.columns(); ++column) {
    for (Index row = 0; row < actual.rows(); ++row) {
      const T value = actual.get(row, column);
      expect(value == expected.get(row, column) || same_bits(value, expected.get(row, column)),
             "the result is wrong");
    }
  }
}

Order any_order() { return static_cast<Order>(chance.between(0, 3)); }

int some_threads() { return static_cast<int>(chance.between(2, 9)); }

template <class T>
void check_values(bool reduces, Index count, Shape shape) {
  constexpr Scalars kScalars[] = {{1, 0}, {-0.5, 0}, {1, 1},  {2, -0.25}, {1, 1},
                                  {1, 2}, {-1, 0},   {0, -2}, {0, 0},     {0, 1}};
  BatchTrial<T> trial(reduces, count, shape, chance.pick(kScalars), Values::kIntegers, any_order());
  const Matrix<T> expected = trial.exact();
  expect_values(trial.run(settings.context, {0}), expected);
  expect_values(trial.run(cramped_context(), {some_threads(), true}), expected);
  const Way hosted = {chance.one_in(2) ? 0 : some_threads(), false, true, !chance.one_in(4)};
  expect_values(trial.run(context_with_any_caches(), hosted), expected);
}

template <class T>
void check_bits(bool reduces, Index count, Shape shape) {
  const Values values = chance.one_in(6) ? Values::kNonFinite : Values::kReals;
  BatchTrial<T> trial(reduces, count, shape, chance.pick(kUpdates), values, any_order());
  const bool small = larger(larger(shape.m, shape.n), shape.k) <= 64;
  trial.run(settings.context, {0});
  const Matrix<T> expected = small && !reduces ? trial.by_ordinary_products() : trial.kept();
  for (const Way way : {Way{1, true}, Way{some_threads()}}) {
    expect(trial.run(settings.context, way).has_bits_of(expected), "the bits depend on the path");
  }
  if (!reduces && shape.k <= 128 && shape.m * shape.n * shape.k <= 1 << 21) {
    expect(trial.run(cramped_context(), {0}).has_bits_of(expected), "an element is not one sum");
  }
}

template <class T>
void check_case(Index count, Shape shape) {
  for (const bool reduces : {false, true}) {
    check_values<T>(reduces, count, shape);
    check_bits<T>(reduces, count, shape);
  }
}

// No step may take much of a batch, and no single call a long one.
template <class T>
void check_work(bool reduces, Index count, Shape shape, Index least_steps) {
  BatchTrial<T> trial(reduces, count, shape, {1, 0}, Values::kIntegers, Order::kShared);
  const Index before = tally.steps;
  trial.run(settings.context, {0});
  expect(tally.steps - before >= least_steps, "a step does too much");
}

template <class T>
void check_plans() {
  constexpr Index kMany = 1LL << 40;
  struct Huge {
    Index count;
    Index side;
    Index k;
  };
  for (const auto [count, side, k] :
       {Huge{kMany, 2, 2}, Huge{kMany, 100, 5000}, Huge{kMany, 5000, 2}, Huge{2, 50'000, 50'000}}) {
    for (const Index reduces : {0, 1}) {
      const gatun_context context = context_with_any_caches();
      const gatun_operand dense = {GATUN_GENERAL, 1, larger(side, k)};
      const gatun_batch batch = {
          {GATUN_GEMM, kType<T>, side, side, k, 0, 0, {1, 0}, {0, 0}, dense, dense, dense},
          reduces,
          count,
          0,
          0,
          0,
          0,
          0};
      gatun_batch_needs needs;
      gatun_size_batch(&needs, &context, &batch);
      gatun_job job;
      gatun_plan_batch(&job, &context, 8, &batch, 0);
      expect(job.threads == 8 && job.tasks >= 8, "a huge batch leaves threads idle");
      expect(job.workspace_bytes <= 9 << 20 && needs.sums_bytes <= 9 << 20,
             "a huge batch needs too much memory");
    }
  }
}

template <class T>
void check_batches() {
  tally = {};
  HostCode<T>::calls = 0;
  for (Index round = 0; round < effort(200, 12); ++round) {
    const Index most = chance.one_in(6) && !settings.brief ? 70 : 9;
    const auto extent = [](Index limit) { return chance.one_in(25) ? 0 : any_extent(1, limit); };
    if (in_sample()) {
      check_case<T>(extent(9), {extent(most), extent(most), extent(most)});
    }
  }
  check_case<T>(260, {2, 1, 2});
  check_case<T>(2, {3, 2, 130});
  check_plans<T>();
  if (!runs_every_case()) {
    return;
  }
  // Tables, chunks and slices; rectangles; ordinary products in runs, in slices and shared.
  check_case<T>(40'000, {2, 3, 2});
  check_case<T>(300, {17, 19, 21});
  check_case<T>(5, {300, 131, 3});
  check_case<T>(3, {120, 30, 100});
  check_case<T>(60, {9, 11, 1200});
  check_case<T>(2, {140, 130, 260});
  check_work<T>(false, 400'000, {1, 1, 2}, 10);
  check_work<T>(true, 3'000'000, {1, 1, 1}, 100);
  check_work<T>(false, 1, {1024, 1024, 2}, 2);
  check_work<T>(true, 20'000, {1, 1, 1000}, 100);
  expect(tally.single_calls > 0 && tally.jobs_of_many_tasks > 0 && tally.resumed_steps > 0 &&
             tally.later_stages > 0 && HostCode<T>::calls > 0,
         "the cases miss a path");
}

}  // namespace

constinit const Suite kBatches = {"batches", check_batches<float>, check_batches<double>};

}  // namespace gatun::test
