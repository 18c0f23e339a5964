// The loop nest of the operations on tensors, on random shapes and layouts.
#include "suites/suites.h"
#include "support/elementary.h"
#include "support/platform.h"
#include "support/settings.h"
#include "support/tasks.h"

namespace gatun::test {
namespace {

using exact::Real;

constexpr int kMostRank = 14;
constexpr int kOut = 2;
constexpr double kEpsilon = 0.125;

struct Operand {
  Index bytes;  // of an element, or 0 if it is not used
  Index span;   // in elements
  char* lowest;
  char* origin;

  [[nodiscard]] double get(Index place) const {
    const char* address = origin + place * bytes;
    return bytes == 4 ? load<float>(address) : load<double>(address);
  }

  void set(Index place, double value) const {
    if (bytes == 4) {
      store(origin + place * bytes, static_cast<float>(value));
    } else {
      store(origin + place * bytes, value);
    }
  }
};

struct Case {
  int operation;
  int type;
  int rank;
  Index along;
  Index axes[kMostRank][GATUN_TENSOR_AXIS_WORDS];
  Operand operands[4];

  [[nodiscard]] bool reduces() const {
    return operation >= GATUN_TENSOR_SUM && operation <= GATUN_TENSOR_ARGMAX;
  }

  [[nodiscard]] Index size(Index chosen) const {
    Index product = 1;
    for (int axis = 0; axis < rank; ++axis) {
      product *= (chosen >> axis & 1) != 0 ? axes[axis][0] : 1;
    }
    return product;
  }

  // Of element `number` among the chosen axes.
  [[nodiscard]] Index place(int operand, Index chosen, Index number) const {
    Index sum = 0;
    for (int axis = rank - 1; axis >= 0 && number > 0; --axis) {
      if ((chosen >> axis & 1) != 0) {
        sum += number % axes[axis][0] * axes[axis][1 + operand];
        number /= axes[axis][0];
      }
    }
    return sum;
  }
};

// Plain, or with its axes in any order, reversed, stepped, padded and, in an input, repeated.
// Returns the place of the origin.
Index draw_strides(Case& c, int operand, bool is_plain) {
  Shuffle order(c.rank);
  const bool is_ordered = is_plain || chance.one_in(2);
  Index stride = !is_plain && chance.one_in(6) ? 2 : 1;
  Index origin = 0;
  Index& span = c.operands[operand].span = 1;
  for (int next = c.rank - 1; next >= 0; --next) {
    const Index axis = is_ordered ? next : order.next();
    Index* const words = c.axes[axis];
    const bool repeats = operand == kOut ? c.reduces() && (c.along >> axis & 1) != 0
                                         : !is_plain && chance.one_in(operand == 0 ? 10 : 3);
    const bool is_reversed = !is_plain && chance.one_in(8);
    words[1 + operand] = repeats ? 0 : is_reversed ? -stride : stride;
    if (!repeats) {
      span += (words[0] - 1) * stride;
      origin += is_reversed ? (words[0] - 1) * stride : 0;
      stride = stride * words[0] + (!is_plain && chance.one_in(6) ? 1 : 0);
    }
  }
  return origin;
}

void fill_with_canaries(const Operand& operand) {
  for (Index i = 0; i < operand.span; ++i) {
    if (operand.bytes == 4) {
      store(operand.lowest + 4 * i, Encoding<float>::kCanary);
    } else {
      store(operand.lowest + 8 * i, Encoding<double>::kCanary);
    }
  }
}

bool is_canary(const Operand& operand, Index i) {
  return operand.bytes == 4
             ? load<unsigned>(operand.lowest + 4 * i) == Encoding<float>::kCanary
             : load<unsigned long long>(operand.lowest + 8 * i) == Encoding<double>::kCanary;
}

// Maxima meet ties, NaNs and infinities. Sums are of one sign, so that their errors add up.
double draw_value(int operation, Index rarity) {
  switch (operation) {
    case GATUN_TENSOR_SUM:
    case GATUN_TENSOR_MEAN:
      return chance.one_in(rarity) ? kInfinity : 1.1 + chance.real();
    case GATUN_TENSOR_SOFTMAX:
      return chance.one_in(20) ? -kInfinity : 1000 + 4 * chance.real();
    case GATUN_TENSOR_LAYER_NORM:
      return 1000 + chance.real();
    default:
      constexpr double kRare[] = {kNaN, kInfinity, -kInfinity};
      return chance.one_in(rarity) ? chance.pick(kRare) : real(chance.between(-rarity / 8, 1)) - 2;
  }
}

void draw_operands(Case& c, bool is_plain) {
  static Buffer buffers[4];
  const Index element = c.type == GATUN_F32 ? 4 : 8;
  const bool is_norm = c.operation == GATUN_TENSOR_LAYER_NORM;
  const bool is_binary = c.operation >= GATUN_TENSOR_ADD && c.operation <= GATUN_TENSOR_MINIMUM;
  const Index bytes[] = {c.operation == GATUN_TENSOR_CONVERT ? 12 - element : element,
                         is_binary || is_norm ? element : 0,
                         c.operation == GATUN_TENSOR_ARGMAX ? 8 : element, is_norm ? element : 0};
  const Index rarity = 4 * c.size(c.along) + 30;
  for (int number = 0; number < 4; ++number) {
    Operand& operand = c.operands[number];
    const Index origin = draw_strides(c, number, is_plain);
    operand.bytes = bytes[number];
    operand.origin = operand.lowest = forbidden_address();
    if (operand.bytes != 0) {
      operand.lowest = buffers[number].place(operand.span * operand.bytes, Placement::any()).first;
      operand.origin = operand.lowest + origin * operand.bytes;
      fill_with_canaries(operand);
      for (Index i = number == kOut ? 0 : c.size(-1); i-- > 0;) {
        operand.set(c.place(number, -1, i),
                    is_norm && number != 0 ? chance.real() : draw_value(c.operation, rarity));
      }
    }
  }
}

Index run_job(const Case& c, int threads) {
  static Buffer memory;
  char* const shared = memory.place(GATUN_TENSOR_SHARED_BYTES, Placement::aligned()).first;
  Index stage = 0;
  for (bool more = true; more; ++stage) {
    gatun_job job;
    more = gatun_plan_tensor(&job, &settings.context, threads, c.operation, c.type, c.rank,
                             &c.axes[0][0], c.along, kEpsilon, shared, stage) != 0;
    run_tasks<float>(job, threads, [&](Index task, Index cursor, char* workspace) {
      return gatun_step_wide(&job, task, cursor, workspace, c.operands[0].origin,
                             c.operands[1].origin, c.operands[2].origin, c.operands[3].origin,
                             shared, nullptr);
    });
  }
  return stage;
}

bool run_small(const Case& c) {
  return gatun_tensor_small(&settings.context, c.operation, c.type, c.rank, &c.axes[0][0], c.along,
                            kEpsilon, c.operands[0].origin, c.operands[1].origin,
                            c.operands[2].origin, c.operands[3].origin) != 0;
}

// One row of a case: the elements along its chosen axes.
class Row {
 public:
  Row(const Case& c, Index number) : case_(c), length_(c.size(c.along)) {
    for (int operand = 0; operand < 4; ++operand) {
      starts_[operand] = c.place(operand, ~c.along, number);
    }
  }

  void judge() const {
    switch (case_.operation) {
      case GATUN_TENSOR_SUM:
        return expect_near(0, sum(), 6 * sum());
      case GATUN_TENSOR_MEAN:
        return expect_near(0, sum() / length_, 6 * sum() / length_);
      case GATUN_TENSOR_MAX:
        return expect_near(0, at(0, first_maximum()), 0);
      case GATUN_TENSOR_ARGMAX:
        return expect_near(0, first_maximum(), 0);
      case GATUN_TENSOR_SOFTMAX:
        return judge_softmax();
      case GATUN_TENSOR_LAYER_NORM:
        return judge_norm();
      default:
        return expect_near(0, mapped(), 0);
    }
  }

 private:
  [[nodiscard]] double at(int operand, Index i) const {
    return case_.operands[operand].get(starts_[operand] + case_.place(operand, case_.along, i));
  }

  // The error is counted in roundings.
  void expect_near(Index i, Real wanted, Real error) const {
    const double actual = at(kOut, i);
    const bool is_f32 = case_.operands[kOut].bytes == 4;
    const double rounded = is_f32 ? static_cast<float>(wanted) : static_cast<double>(wanted);
    expect(same_bits(actual, rounded) ||
               (__builtin_isfinite(rounded) != 0 &&
                exact::absolute(actual - wanted) < error * (is_f32 ? 0x1p-24L : 0x1p-53L)),
           "an element is wrong");
  }

  [[nodiscard]] double mapped() const {
    const double x = at(0, 0);
    const double y = case_.operands[1].bytes != 0 ? at(1, 0) : 0;
    switch (case_.operation) {
      case GATUN_TENSOR_ADD:
        return x + y;
      case GATUN_TENSOR_SUBTRACT:
        return x - y;
      case GATUN_TENSOR_MULTIPLY:
        return x * y;
      case GATUN_TENSOR_DIVIDE:
        return x / y;
      case GATUN_TENSOR_RELU:
      case GATUN_TENSOR_MAXIMUM:
        return x > y || __builtin_isnan(x) != 0 ? x : y;
      case GATUN_TENSOR_MINIMUM:
        return x < y || __builtin_isnan(x) != 0 ? x : y;
      default:
        return x;
    }
  }

  // In blocks, which keep the reference's own error far below a double's.
  template <class Term>
  [[nodiscard]] Real total(Term term) const {
    Real all = 0;
    for (Index first = 0; first < length_; first += 256) {
      Real block = 0;
      for (Index i = first; i < smaller(first + 256, length_); ++i) {
        block += term(Real{at(0, i)});
      }
      all += block;
    }
    return all;
  }

  [[nodiscard]] Real sum() const {
    return total([](Real x) { return x; });
  }

  [[nodiscard]] Index first_maximum() const {
    Index place = 0;
    double best = at(0, 0);
    for (Index i = 1; i < length_ && __builtin_isnan(best) == 0; ++i) {
      if (!(at(0, i) <= best)) {
        best = at(0, place = i);
      }
    }
    return place;
  }

  void judge_softmax() const {
    const Real most = at(0, first_maximum());
    const auto weight = [=](Real x) { return x < 0 ? 0 : exact::exp(x - most); };
    const Real all = total(weight);
    for (Index i = 0; i < length_; ++i) {
      const Real wanted = most < 0 ? kNaN : weight(at(0, i)) / all;
      expect_near(i, wanted, 12 * wanted);
    }
  }

  void judge_norm() const {
    const Real first = at(0, 0);
    const Real mean = total([=](Real x) { return x - first; }) / length_;
    const auto centred = [=](Real x) { return x - first - mean; };
    const Real deviation =
        exact::sqrt(total([=](Real x) { return centred(x) * centred(x); }) / length_ + kEpsilon);
    for (Index i = 0; i < length_; ++i) {
      expect_near(i, centred(at(0, i)) / deviation * at(1, i) + at(3, i), 16);
    }
  }

  const Case& case_;
  Index length_;
  Index starts_[4];
};

Index digest_of_output(const Case& c) {
  const Operand& out = c.operands[kOut];
  unsigned long long digest = 0;
  Index written = 0;
  for (Index i = 0; i < out.span; ++i) {
    written += is_canary(out, i) ? 0 : 1;
    const double value = out.get(i + (out.lowest - out.origin) / out.bytes);
    digest =
        digest * 0x9e3779b97f4a7c15 +
        (__builtin_isnan(value) != 0 ? 1 : __builtin_bit_cast(unsigned long long, value) % 1000003);
  }
  expect(written == c.size(c.reduces() ? ~c.along : -1), "the wrong elements were written");
  return static_cast<Index>(digest);
}

// Returns the number of stages.
Index check(Case& c, bool is_plain) {
  const Note note("tensor", {{"operation", c.operation},
                             {"rank", c.rank},
                             {"along", c.along},
                             {"first extent", c.rank > 0 ? c.axes[0][0] : 1},
                             {"size", c.size(-1)}});
  draw_operands(c, is_plain);
  const Index stages = run_job(c, static_cast<int>(chance.between(2, 8)));
  for (Index row = c.size(~c.along); row-- > 0;) {
    Row(c, row).judge();
  }
  const Index digest = digest_of_output(c);
  fill_with_canaries(c.operands[kOut]);
  if (!run_small(c)) {
    run_job(c, 1);
  }
  expect(digest_of_output(c) == digest, "the bits depend on the threads");
  return stages;
}

void draw_shape(Case& c, Index most) {
  constexpr Index kExtents[] = {1, 2, 3, 5, 8, 17, 33, 70, 300, 1100, 5000, 70'000};
  const bool is_deep = chance.one_in(10);
  c.rank = static_cast<int>(is_deep ? chance.between(5, kMostRank) : chance.between(0, 4));
  Shuffle order(c.rank);
  for (int left = c.rank; left > 0; --left) {
    const Index extent =
        is_deep ? chance.between(1, 3) : chance.pick(kExtents) + chance.between(0, 1);
    most /= c.axes[order.next()][0] = smaller(extent, most);
  }
  c.along = c.operation < GATUN_TENSOR_SUM ? 0 : chance.between(0, (1 << c.rank) - 1);
  if (c.operation == GATUN_TENSOR_ARGMAX) {
    c.along &= -c.along;
  }
}

Case& matrix(int operation, int type, Index rows, Index columns, Index along) {
  static Case c;
  c.operation = operation;
  c.type = type;
  c.rank = 2;
  c.along = along;
  c.axes[0][0] = rows;
  c.axes[1][0] = columns;
  return c;
}

// Rows that lie more than 2^31 elements apart.
void check_wide(int type) {
  constexpr Index kStride = (1LL << 31) + 77;
  char* const first = reserve(round_up(2 * kStride * 8 + 2 * kPageBytes, kPageBytes));
  for (const int operation : {GATUN_TENSOR_ADD, GATUN_TENSOR_SUM, GATUN_TENSOR_SOFTMAX}) {
    Case& c = matrix(operation, type, 3, 40, operation == GATUN_TENSOR_ADD ? 0 : 1);
    draw_operands(c, true);
    c.operands[0].origin = first;
    c.axes[0][1] = kStride;
    for (Index row = 0; row < 3; ++row) {
      commit(first + row * kStride * c.operands[0].bytes, 40 * c.operands[0].bytes);
      for (Index column = 0; column < 40; ++column) {
        c.operands[0].set(row * kStride + column, 1000 + chance.real());
      }
    }
    run_job(c, 2);
    for (Index row = c.size(~c.along); row-- > 0;) {
      Row(c, row).judge();
    }
  }
}

// One row of 2^40 elements, of which only the first step is run.
void check_endless_row(int type) {
  static Buffer buffers[3];
  char* const shared = buffers[0].place(GATUN_TENSOR_SHARED_BYTES, Placement::aligned()).first;
  const Index bytes = 8 * kKiB * kKiB;
  char* const x = buffers[1].place(bytes, {true, 0, 1}).first;
  const Index axis[GATUN_TENSOR_AXIS_WORDS] = {1LL << 40, 1, 0, 1, 0};
  gatun_job job;
  gatun_plan_tensor(&job, &settings.context, 4, GATUN_TENSOR_SOFTMAX, type, 1, axis, 1, 0, shared,
                    0);
  expect(job.tasks == 1 && job.workspace_bytes < bytes / 8, "the plan is too large");
  char* const workspace = buffers[2].place(job.workspace_bytes, Placement::aligned()).first;
  // A step that went on for too long would reach the guard page.
  expect(gatun_step_wide(&job, 0, 0, workspace, x, nullptr, x, nullptr, shared, nullptr) > 0,
         "the row ended");
}

template <class T>
void check_tensors() {
  // The functions' suite has the other unary operations.
  constexpr int kOperations[] = {
      GATUN_TENSOR_COPY,     GATUN_TENSOR_CONVERT,  GATUN_TENSOR_RELU,      GATUN_TENSOR_ADD,
      GATUN_TENSOR_SUBTRACT, GATUN_TENSOR_MULTIPLY, GATUN_TENSOR_DIVIDE,    GATUN_TENSOR_MAXIMUM,
      GATUN_TENSOR_MINIMUM,  GATUN_TENSOR_SUM,      GATUN_TENSOR_MEAN,      GATUN_TENSOR_MAX,
      GATUN_TENSOR_ARGMAX,   GATUN_TENSOR_SOFTMAX,  GATUN_TENSOR_LAYER_NORM};
  static Case c;
  c.type = kType<T>;
  for (Index round = effort(50, 8); round > 0; --round) {
    for (const int operation : kOperations) {
      c.operation = operation;
      draw_shape(c, chance.one_in(6) ? effort(80'000, 5000) : effort(6000, 400));
      if (in_sample()) {
        check(c, chance.one_in(4));
      }
    }
  }
  expect(run_small(matrix(GATUN_TENSOR_SUM, kType<T>, 0, 3, 1)), "an empty tensor needs a job");
  if (!runs_every_case()) {
    return;
  }
  for (const int operation : {GATUN_TENSOR_MEAN, GATUN_TENSOR_MAX, GATUN_TENSOR_ARGMAX}) {
    expect(check(matrix(operation, kType<T>, 2, 300'001, 2), true) == 2, "long rows were not cut");
    expect(check(matrix(operation, kType<T>, 20'001, 37, 1), true) == 2, "columns were not cut");
  }
  const Index resumed = tally.resumed_steps;
  check(matrix(GATUN_TENSOR_SOFTMAX, kType<T>, 1, 150'001, 2), true);
  check(matrix(GATUN_TENSOR_LAYER_NORM, kType<T>, 3001, 37, 1), true);
  expect(tally.resumed_steps > resumed, "no task took several steps");
  check_wide(kType<T>);
  check_endless_row(kType<T>);
}

}  // namespace

constinit const Suite kTensors = {"tensors", check_tensors<float>, check_tensors<double>};

}  // namespace gatun::test
