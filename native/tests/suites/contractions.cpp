// Contractions of tensors: exact results, the same bits on any threads, and the size of a plan.
#include "blas/contraction/plan.h"
#include "suites/suites.h"
#include "support/layouts.h"
#include "support/tasks.h"

namespace gatun::test {
namespace {

using namespace contraction;

constexpr int kMostAxes = 24;

// In elements. Each operand has its axes in an order of its own.
struct Description {
  int counts[4] = {};
  int count = 0;
  Role roles[kMostAxes];
  Axis axes[kMostAxes];
  Index spans[3];
  Index origins[3];

  // Add the groups in their order.
  void add(Role role, Index extent) {
    ++counts[role];
    roles[count] = role;
    axes[count++] = {extent, {0, 0, 0}, -1};
  }

  [[nodiscard]] Index size(Role role) const {
    Index product = 1;
    for (int i = 0; i < count; ++i) {
      product *= roles[i] == role ? axes[i].extent : 1;
    }
    return product;
  }

  [[nodiscard]] Index offset(Operand operand, Role role, Index number) const {
    Index sum = 0;
    for (int i = 0; i < count; ++i) {
      if (roles[i] == role) {
        sum += number % axes[i].extent * axes[i].strides[operand];
        number /= axes[i].extent;
      }
    }
    return sum;
  }

  void lay_out(Operand operand) {
    constexpr Role kLacks[] = {kColumns, kRows, kDepth};
    const bool is_plain = !chance.one_in(4);
    Index stride = is_plain || chance.one_in(2) ? 1 : 2;
    spans[operand] = 1;
    origins[operand] = 0;
    Shuffle order(count);
    for (int turn = 0; turn < count; ++turn) {
      const Index i = order.next();
      if (roles[i] == kLacks[operand] || (!is_plain && operand != kC && chance.one_in(6))) {
        continue;
      }
      const bool backwards = !is_plain && chance.one_in(4);
      const Index reach = (axes[i].extent - 1) * stride;
      axes[i].strides[operand] = backwards ? -stride : stride;
      origins[operand] += backwards ? reach : 0;
      spans[operand] += reach;
      stride = stride * axes[i].extent + (chance.one_in(5) ? 1 : 0);
    }
  }

  // `words` is the job's operand d.
  void plan(gatun_job& job, const gatun_context& context, int threads, int type,
            char* words) const {
    auto* const own = reinterpret_cast<Axis*>(words);
    for (int i = 0; i < count; ++i) {
      own[i] = axes[i];
    }
    gatun_plan_contraction(&job, &context, threads, type, counts[kEntries], counts[kRows],
                           counts[kColumns], counts[kDepth], reinterpret_cast<Index*>(words));
  }
};

// The ways that the cases have taken, as bits.
constinit unsigned ways_seen = 0;
constexpr unsigned kEveryWay = (1U << 23) - 1;

void note_way(gatun_job& job) {
  const auto& plan = plan_in<ContractionPlan>(job);
  const int vectors = static_cast<int>(plan.vectors);
  for (const Operand operand : kOperands) {
    ways_seen |= 1U << (6 * vectors + 2 * operand + (plan.holdings[operand].is_block ? 1 : 0));
  }
  ways_seen |= plan.repacks_a ? 1U << 18 : 0;
  if (plan.panel_rows != 0 && plan.groups[kRows].boxed > 1) {
    ways_seen |= plan.run_bytes != 0 ? 1U << 19 : 1U << 22;
  }
  ways_seen |= plan.keeps_b && plan.groups[kColumns].boxes > 1 ? 1U << 20 : 0;
  ways_seen |= plan.holdings[kC].is_block && plan.groups[kDepth].boxes > 1 ? 1U << 21 : 0;
}

char* room_for(const Description& description) {
  static constinit Buffer buffer;
  return buffer.place(description.count * Index{sizeof(Axis)}, {true, 0, sizeof(Index)}).first;
}

template <class T>
class ContractionTrial {
 public:
  ContractionTrial(const Description& description, Values values)
      : d_(description), a_(tensor(0, kA)), b_(tensor(1, kB)) {
    a_.fill(values);
    b_.fill(values);
  }

  // C's gaps and margins keep their canaries.
  Matrix<T> run(const gatun_context& context, int threads, int buffer) {
    const Note note("run", {{"threads", threads}});
    const Matrix<T> c = tensor(2 + buffer, kC);
    char* const words = room_for(d_);
    gatun_job job;
    d_.plan(job, context, threads, kType<T>, words);
    note_way(job);
    if (chance.one_in(2)) {
      // Cases this small would seldom need a second step.
      plan_in<ContractionPlan>(job).units_per_step = chance.between(1, 3);
    }
    Index moves = 0;
    run_tasks<T>(job, threads, [&](Index task, Index cursor, char* workspace) {
      if (cursor != 0 && moves++ < 2) {
        const int spare = 4 + 2 * (moves_++ % 2);
        a_.move_to(buffers_[spare], Placement::any());
        b_.move_to(buffers_[spare + 1], Placement::any());
      }
      return gatun_step_wide(&job, task, cursor, workspace, origin(a_, kA), origin(b_, kB),
                             origin(c, kC), words, forbidden_address(), forbidden_address());
    });
    expect(c.written() == d_.size(kEntries) * d_.size(kRows) * d_.size(kColumns),
           "it did not write all of C, and nothing else");
    return c;
  }

  // For small integers, whose sums are exact in any order.
  void expect_exact(const Matrix<T>& c) const {
    const Index depth = d_.size(kDepth);
    auto* const steps = reinterpret_cast<Index*>(
        buffers_[8].place(2 * depth * Index{sizeof(Index)}, Placement::aligned()).first);
    for (Index k = 0; k < depth; ++k) {
      steps[2 * k] = d_.offset(kA, kDepth, k);
      steps[2 * k + 1] = d_.offset(kB, kDepth, k);
    }
    for (Index entry = 0; entry < d_.size(kEntries); ++entry) {
      for (Index row = 0; row < d_.size(kRows); ++row) {
        const Index in_a = place(kA, entry, kRows, row);
        const Index in_c = place(kC, entry, kRows, row);
        for (Index column = 0, columns = d_.size(kColumns); column < columns; ++column) {
          const Index in_b = place(kB, entry, kColumns, column);
          T sum = 0;
          for (Index k = 0; k < depth; ++k) {
            sum += a_.get(in_a + steps[2 * k], 0) * b_.get(in_b + steps[2 * k + 1], 0);
          }
          expect(c.get(in_c + d_.offset(kC, kColumns, column), 0) == sum, "the result is wrong");
        }
      }
    }
  }

 private:
  static inline constinit Buffer buffers_[9];

  [[nodiscard]] Matrix<T> tensor(int buffer, Operand operand) const {
    return {buffers_[buffer], d_.spans[operand], 1, {1, 1}};
  }

  [[nodiscard]] char* origin(const Matrix<T>& all, Operand operand) const {
    return all.output().at(d_.origins[operand], 0);
  }

  [[nodiscard]] Index place(Operand operand, Index entry, Role role, Index number) const {
    return d_.origins[operand] + d_.offset(operand, kEntries, entry) +
           d_.offset(operand, role, number);
  }

  const Description& d_;
  Matrix<T> a_;
  Matrix<T> b_;
  int moves_ = 0;
};

// Groups of about these sizes at most, each cut into a few axes, or into many of extent 2.
void draw(Description& description, const Index (&most)[4]) {
  for (const Role role : kRoles) {
    Index left = most[role];
    for (Index axes = chance.one_in(8) ? 6 : chance.between(1, 3); axes > 0 && left > 1; --axes) {
      const Index longest = axes > 3 ? 2 : larger(left >> (axes - 1), 2);
      const Index extent = any_extent(axes == 1 ? larger(left / 2, 2) : 2, longest);
      description.add(role, extent);
      left /= extent;
    }
  }
  for (const Operand operand : kOperands) {
    description.lay_out(operand);
  }
}

template <class T>
void check_case(const Index (&most)[4], bool exact) {
  Description description;
  draw(description, most);
  const Note note("contraction", {{"entries", description.size(kEntries)},
                                  {"m", description.size(kRows)},
                                  {"n", description.size(kColumns)},
                                  {"k", description.size(kDepth)},
                                  {"axes", description.count}});
  ContractionTrial<T> trial(description, exact ? Values::kIntegers : Values::kReals);
  const gatun_context context = chance.one_in(2) ? cramped_context() : context_with_any_caches();
  const Matrix<T> alone = trial.run(context, 1, 0);
  if (exact) {
    trial.expect_exact(alone);
  }
  expect(trial.run(context, static_cast<int>(chance.between(2, 9)), 1).has_bits_of(alone),
         "the bits depend on the threads");
}

// Neither the workspace nor a step may grow with the extents.
template <class T>
void check_huge_plan() {
  constexpr Index kExtents[] = {2, 8, 31, 1000, 4096};
  Description description;
  for (const Role role : kRoles) {
    for (Index axes = role == kEntries ? chance.between(0, 1) : 1; axes > 0; --axes) {
      description.add(role, chance.pick(kExtents));
    }
    if (role != kEntries && !chance.one_in(4)) {
      description.add(role, 40'000);
    }
  }
  for (const Operand operand : kOperands) {
    description.lay_out(operand);
  }
  gatun_job job;
  description.plan(job, context_with_any_caches(), 8, kType<T>, room_for(description));
  const auto& plan = plan_in<ContractionPlan>(job);
  Index work = plan.units_per_step;
  for (const Group& group : plan.groups) {
    work *= group.box_size;
  }
  const Note note("plan", {{"workspace", job.workspace_bytes}, {"multiply-adds in a step", work}});
  expect(job.workspace_bytes <= 16 << 20, "the workspace is too large");
  expect(work <= 4 * kCyclesPerStep * plan.kernels->fmas_per_cycle, "a step does too much");
  const bool is_long = description.size(kRows) >= 40'000 && description.size(kDepth) >= 1000;
  expect(job.threads == 8 || !is_long, "it leaves threads idle");
}

template <class T>
void check_contractions() {
  // Entries, rows, columns and depth. The first few suit an emulator.
  constexpr Index kSizes[][4] = {
      {1, 1, 1, 1},     {1, 60, 30, 20},  {6, 20, 10, 12},   {100, 1, 1, 20},  {40, 2, 3, 4},
      {1, 3, 2, 900},   {1, 70, 40, 1},   {300, 1, 1, 1},    {1, 200, 1, 40},  {1, 1, 1, 20'000},
      {30, 1, 1, 700},  {3000, 1, 1, 50}, {1, 300, 200, 40}, {1, 60, 50, 900}, {20, 110, 60, 20},
      {1, 3000, 20, 9}, {1, 20, 3000, 9}, {1, 90, 1, 9000},  {3, 40, 30, 300}, {1, 400, 400, 8},
      {1, 200, 50, 130}};
  tally = {};
  ways_seen = 0;
  for (Index round = 0; round < effort(400, 18); ++round) {
    if (in_sample()) {
      check_case<T>(kSizes[round % effort(sizeof kSizes / sizeof kSizes[0], 9)], !chance.one_in(3));
      check_huge_plan<T>();
    }
  }
  // These are worth several threads, and too long for the reference.
  constexpr Index kShared[][4] = {{1, 600, 400, 1500}, {24, 100, 80, 400}, {20'000, 2, 1, 40}};
  for (Index round = 0; round < effort(18, 0); ++round) {
    if (in_sample()) {
      check_case<T>(kShared[round % 3], false);
    }
  }
  if (runs_every_case()) {
    const Note note("ways", {{"missed", kEveryWay & ~ways_seen}});
    expect(ways_seen == kEveryWay && tally.jobs_of_many_tasks > 0 && tally.resumed_steps > 0,
           "the cases miss a path");
  }
}

}  // namespace

constinit const Suite kContractions = {"contractions", check_contractions<float>,
                                       check_contractions<double>};

}  // namespace gatun::test
