// Batches of tridiagonal systems through gatun.h, in one call and as jobs.
#include "suites/suites.h"
#include "support/layouts.h"
#include "support/number.h"
#include "support/platform.h"
#include "support/tasks.h"

namespace gatun::test {
namespace {

constexpr Index kMostSystems = 5000;

// For each system, the row of its first bad pivot or -1.
using BadRows = Index[kMostSystems];

template <class T>
struct Systems {
  Matrix<T> lower;
  Matrix<T> diagonal;
  Matrix<T> upper;
  Matrix<T> sides;

  [[nodiscard]] Index order() const { return sides.rows(); }
  [[nodiscard]] Index count() const { return sides.columns(); }

  [[nodiscard]] unsigned long long checksum_of_coefficients() const {
    return lower.checksum() + 3 * diagonal.checksum() + 5 * upper.checksum();
  }

  [[nodiscard]] Systems from(Index first) const {
    const auto rest = [&](const Matrix<T>& m) {
      return m.block(0, first, m.rows(), count() - first);
    };
    return {rest(lower), rest(diagonal), rest(upper), rest(sides)};
  }

  // One equation's left side, and the sum of its terms' magnitudes.
  [[nodiscard]] Wide apply(const Matrix<T>& x, Index i, Index j, Wide& size) const {
    const Wide terms[] = {i > 0 ? Wide{lower.get(i - 1, j)} * x.get(i - 1, j) : 0,
                          Wide{diagonal.get(i, j)} * x.get(i, j),
                          i + 1 < order() ? Wide{upper.get(i, j)} * x.get(i + 1, j) : 0};
    size = __builtin_fabsl(terms[0]) + __builtin_fabsl(terms[1]) + __builtin_fabsl(terms[2]);
    return terms[0] + terms[1] + terms[2];
  }
};

// Mostly all four lie alike, since only that reaches the fast paths.
template <class T>
Systems<T> place_systems(Buffer (&buffers)[4], Index order, Index count, bool may_share) {
  const bool mixed = chance.one_in(4);
  const Layout common = chance.one_in(2) ? Layout::kByColumns : Layout::kByRows;
  const auto coefficient = [&](Buffer& buffer, Index rows) {
    Strides strides = mixed ? any_output_strides(rows, count) : strides_for(common, rows, count);
    if (may_share && chance.one_in(3)) {
      strides = mixed ? any_input_strides(rows, count) : Strides{1, 0};
    }
    return Matrix<T>(buffer, rows, count, strides);
  };
  const Index beside = larger(order - 1, 0);
  return {coefficient(buffers[0], beside),
          coefficient(buffers[1], order),
          coefficient(buffers[2], beside),
          {buffers[3], order, count,
           mixed ? any_output_strides(order, count) : strides_for(common, order, count)}};
}

template <class T>
Note note_of(const Systems<T>& s) {
  return Note("systems", {{"order", s.order()},
                          {"count", s.count()},
                          {"lower_row", s.lower.strides().row},
                          {"lower_column", s.lower.strides().column},
                          {"diagonal_row", s.diagonal.strides().row},
                          {"diagonal_column", s.diagonal.strides().column},
                          {"upper_row", s.upper.strides().row},
                          {"upper_column", s.upper.strides().column},
                          {"sides_row", s.sides.strides().row},
                          {"sides_column", s.sides.strides().column}});
}

template <class T>
bool solve_if_small(const Systems<T>& s) {
  const bool done =
      gatun_tridiagonal_small(&settings.context, kType<T>, s.order(), s.count(), s.lower.data(),
                              s.lower.strides().row, s.lower.strides().column, s.diagonal.data(),
                              s.diagonal.strides().row, s.diagonal.strides().column, s.upper.data(),
                              s.upper.strides().row, s.upper.strides().column, s.sides.data(),
                              s.sides.strides().row, s.sides.strides().column) != 0;
  tally.single_calls += done ? 1 : 0;
  return done;
}

template <class T>
void plan(gatun_job& job, gatun_context context, int threads, const Systems<T>& s) {
  gatun_plan_tridiagonal(&job, &context, threads, kType<T>, s.order(), s.count(),
                         s.lower.strides().row, s.lower.strides().column, s.diagonal.strides().row,
                         s.diagonal.strides().column, s.upper.strides().row,
                         s.upper.strides().column, s.sides.strides().row, s.sides.strides().column);
  spoil(context);
}

void read_report(const char* workspace, Index count, BadRows& bad_rows) {
  const auto* const words = reinterpret_cast<const Index*>(workspace);
  expect(words[0] >= 0 && words[0] <= count, "the number of failures is out of range");
  for (Index failure = 0; failure < words[0]; ++failure) {
    const Index system = words[1 + 2 * failure];
    expect(system >= 0 && system < count, "a failure is of no system");
    expect(bad_rows[system] < 0, "a system failed twice");
    bad_rows[system] = words[2 + 2 * failure];
  }
}

// Tries one call now and then, as a host does. `between_steps` may move the operands.
template <class T>
const BadRows& solve(const Systems<T>& s, auto between_steps) {
  static BadRows bad_rows;
  for (Index j = 0; j < s.count(); ++j) {
    bad_rows[j] = -1;
  }
  if (chance.one_in(2) && solve_if_small(s)) {
    return bad_rows;
  }
  const int threads = static_cast<int>(chance.between(1, 8));
  gatun_job job;
  plan(job, chance.one_in(2) ? cramped_context() : context_with_any_caches(), threads, s);
  run_tasks<T>(job, threads, [&](Index task, Index cursor, char* workspace) {
    between_steps();
    const Index next =
        gatun_step_wide(&job, task, cursor, workspace, s.lower.data(), s.diagonal.data(),
                        s.sides.data(), s.upper.data(), forbidden_address(), forbidden_address());
    if (next == 0) {
      read_report(workspace, s.count(), bad_rows);
    }
    return next;
  });
  return bad_rows;
}

template <class T>
const BadRows& solve(const Systems<T>& s) {
  return solve(s, [] {});
}

// Builds system j from whole factors, so that every step of its solution is exact, though a product
// with 1/49 would not be. An equation may be scaled to either end of the range.
template <class T>
void fill_exactly(const Systems<T>& s, const Matrix<T>& x, Index j, Index zero_pivot_row) {
  constexpr double kPivots[] = {1, -2, 3, -7, 41, 49};
  constexpr bool kSingle = sizeof(T) == sizeof(float);
  constexpr double kScales[] = {1, 1, kSingle ? 0x1p-149 : 0x1p-1074, kSingle ? 0x1p118 : 0x1p1014};
  double ratio = 0;
  for (Index i = 0; i < s.order(); ++i) {
    const double scale = chance.pick(kScales);
    const double pivot = i == zero_pivot_row ? 0 : chance.pick(kPivots);
    const double lower = real(chance.between(-3, 3));
    s.diagonal.set(i, j, (pivot + lower * ratio) * scale);
    ratio = real(chance.between(-1, 1));
    if (i > 0) {
      s.lower.set(i - 1, j, lower * scale);
    }
    if (i + 1 < s.order()) {
      s.upper.set(i, j, ratio * pivot * scale);
    }
    Wide size = 0;
    s.sides.set(i, j, static_cast<double>(s.apply(x, i, j, size)));
  }
}

// Returns the row of the first pivot that it has spoiled.
template <class T>
Index fill_badly(const Systems<T>& s, const Matrix<T>& x, Index j) {
  constexpr double kNotFinite[] = {kNaN, kInfinity, -kInfinity};
  // The ends of the system and of its slabs are where mistakes would be.
  const Index row = chance.one_in(4) ? s.order() - 1 : any_extent(0, s.order() - 1);
  const Index way = chance.between(0, row > 0 ? 3 : 1);
  fill_exactly(s, x, j, way == 0 ? row : -1);
  if (way == 1) {
    s.diagonal.set(row, j, chance.pick(kNotFinite));
  } else if (way > 1) {
    (way == 2 ? s.lower : s.upper).set(row - 1, j, chance.pick(kNotFinite));
  }
  return row;
}

template <class T>
void check_exact(const Systems<T>& s) {
  static Buffer buffer;
  static BadRows expected_rows;
  constexpr Index kOdds[] = {0, 0, 1, 3, 40};
  const Note note = note_of(s);
  const Index odds = s.order() > 0 ? chance.pick(kOdds) : 0;
  const Matrix<T> expected(buffer, s.order(), s.count(), {1, s.order()});
  expected.fill(Values::kIntegers);
  for (Index j = 0; j < s.count(); ++j) {
    expected_rows[j] = -1;
    if (odds > 0 && chance.one_in(odds)) {
      expected_rows[j] = fill_badly(s, expected, j);
      expected.block(0, j, s.order(), 1).copy_from(s.sides.block(0, j, s.order(), 1));
    } else {
      fill_exactly(s, expected, j, -1);
    }
  }
  const BadRows& bad_rows = solve(s);
  for (Index j = 0; j < s.count(); ++j) {
    const Note which("system", {{"index", j}, {"row", bad_rows[j]}, {"not", expected_rows[j]}});
    expect(bad_rows[j] == expected_rows[j], "the wrong row is reported");
    for (Index i = 0; i < s.order(); ++i) {
      expect(s.sides.get(i, j) == expected.get(i, j), "an element of the sides is wrong");
    }
  }
}

template <class T>
void check_exact(Index order, Index count) {
  static Buffer buffers[4];
  const Systems<T> s = place_systems<T>(buffers, order, count, false);
  check_exact(s);
  expect(s.sides.only_elements_written(), "a solve wrote around the sides");
}

// An equation meets at most five roundings, of terms that in a dominant matrix add up to at most
// three times its own (Higham, Accuracy and Stability of Numerical Algorithms, chapter 9).
template <class T>
void expect_small_residuals(const Systems<T>& s, const Matrix<T>& old_sides) {
  const Wide factor = 3 * error_factor(kType<T>, 5);
  for (Index j = 0; j < s.count(); ++j) {
    for (Index i = 0; i < s.order(); ++i) {
      Wide size = 0;
      const Wide left = s.apply(s.sides, i, j, size);
      expect(acceptable(left, old_sides.get(i, j), factor * size), "a residual is too large");
    }
  }
}

// The same systems in another layout and another place in the batch, on operands that move.
template <class T>
void expect_same_bits(const Systems<T>& s, const Matrix<T>& old_sides) {
  static Buffer buffers[2][4];
  const Index first = chance.between(0, smaller(s.count() - 1, 20));
  const Systems<T> rest = s.from(first);
  Systems<T> again = place_systems<T>(buffers[0], s.order(), rest.count(), false);
  const Note note = note_of(again);
  again.lower.copy_from(rest.lower);
  again.diagonal.copy_from(rest.diagonal);
  again.upper.copy_from(rest.upper);
  again.sides.copy_from(old_sides.block(0, first, s.order(), rest.count()));
  Index moves = 0;
  solve(again, [&] {
    if (moves < 3 && chance.one_in(3)) {
      Buffer* spare = buffers[++moves % 2];
      for (Matrix<T>* operand : {&again.lower, &again.diagonal, &again.upper, &again.sides}) {
        operand->move_to(*spare++, Placement::any());
      }
    }
  });
  expect(again.sides.has_bits_of(rest.sides), "the bits depend on the layout or the schedule");
}

template <class T>
void check_reals(Index order, Index count) {
  static Buffer buffers[4];
  static Buffer spare;
  const Systems<T> s = place_systems<T>(buffers, order, count, true);
  const Note note = note_of(s);
  s.lower.fill(Values::kReals);
  s.upper.fill(Values::kReals);
  s.sides.fill(Values::kReals);
  for (Index j = 0; j < count; ++j) {
    for (Index i = 0; i < order; ++i) {
      s.diagonal.set(i, j, (chance.one_in(2) ? 3 : -3) + chance.real());
    }
  }
  const Matrix<T> old_sides = snapshot(spare, s.sides);
  const auto checksum = s.checksum_of_coefficients();
  solve(s);
  expect(s.checksum_of_coefficients() == checksum, "a solve wrote to a coefficient");
  expect(s.sides.only_elements_written(), "a solve wrote around the sides");
  expect_small_residuals(s, old_sides);
  expect_same_bits(s, old_sides);
}

template <class T>
void check_any(Index cases, Index most_order, Index most_count) {
  for (Index turn = 0; turn < cases; ++turn) {
    const Index order = any_extent(1, most_order);
    const Index count = any_extent(1, most_count);
    if (in_sample()) {
      check_exact<T>(order, count);
      check_reals<T>(order, count);
    }
  }
}

// Each operand spans more than 2^32 elements, and only the pages that hold some exist.
template <class T>
void check_wide(bool by_rows) {
  constexpr Index kElement = sizeof(T);
  constexpr Index kLines = 3;
  constexpr Index kLength = 16;
  constexpr Index kStride = (1LL << 31) + 77;
  // Set by hand, since a freestanding program has nothing to guard a static's initialiser.
  static char* first = nullptr;
  if (first == nullptr) {
    first = reserve(round_up(2 * kStride * kElement + 2 * kPageBytes, kPageBytes));
  }
  for (Index line = 0; line < kLines; ++line) {
    commit(first + line * kStride * kElement, 4 * kLength * kElement);
  }
  const auto operand = [&](Index place, Index fewer) {
    char* const data = first + place * kLength * kElement;
    return by_rows ? Matrix<T>(data, kLines - fewer, kLength, {kStride, 1})
                   : Matrix<T>(data, kLength - fewer, kLines, {1, kStride});
  };
  check_exact<T>({operand(0, 1), operand(1, 0), operand(2, 1), operand(3, 0)});
}

// A batch too large to run. Its workspace is a sliver of its operands.
template <class T>
void check_long_plan(Index order, Index count, Strides strides) {
  const Matrix<T> beside(nullptr, order - 1, count, strides);
  const Matrix<T> whole(nullptr, order, count, strides);
  const Systems<T> s = {beside, whole, beside, whole};
  const Note note = note_of(s);
  gatun_job job;
  plan(job, settings.context, 4, s);
  expect(job.tasks > 0, "there is no task");
  expect(real(job.workspace_bytes) < (1 << 20) + real(order) * real(smaller(count, 128)) / 4,
         "the workspace is too large");
  expect(job.tasks >= count / larger(100'000 / order, 128), "a task has too many systems");
}

template <class T>
void check_long_steps() {
  static Buffer buffers[4];
  constexpr Index kOrder = 300'000;
  const Index steps = tally.steps;
  check_exact(place_systems<T>(buffers, kOrder, 1, false));
  // A row takes at least 16 cycles, which makes 50,000 in half a millisecond.
  expect(tally.steps - steps >= kOrder / 50'000, "a long system has too few steps");
}

template <class T>
void check_tridiagonal() {
  tally = {};
  check_exact<T>(0, 0);
  check_exact<T>(0, 5);
  check_exact<T>(5, 0);
  check_any<T>(effort(600, 12), 4, 140);
  check_any<T>(effort(1500, 24), 50, 20);
  check_any<T>(effort(400, 3), 70, 280);
  check_any<T>(effort(200, 2), 700, 20);
  check_any<T>(effort(10, 0), 1500, 150);
  check_any<T>(effort(20, 0), 8, kMostSystems);
  for (const Index count : {1, 5, 1000}) {
    check_long_plan<T>(50'000'000, count, {count, 1});
    check_long_plan<T>(50'000'000, count, {1, 50'000'000});
  }
  check_long_plan<T>(64, 1LL << 34, {1LL << 34, 1});
  if (runs_every_case()) {
    check_wide<T>(false);
    check_wide<T>(true);
    check_long_steps<T>();
    expect(tally.single_calls > 0 && tally.resumed_steps > 0 && tally.jobs_of_many_tasks > 0,
           "the cases miss a path");
  }
}

}  // namespace

constinit const Suite kTridiagonal = {"tridiagonal", check_tridiagonal<float>,
                                      check_tridiagonal<double>};

}  // namespace gatun::test
