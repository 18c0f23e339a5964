// One call with random contents, which can be run in many ways and judged.
#ifndef GATUN_TESTS_SUPPORT_CASE_H
#define GATUN_TESTS_SUPPORT_CASE_H

#include "support/stages.h"

namespace gatun::test {

// Only one may live at a time: they share their memory.
class Case {
 public:
  Case(const Call& call, Values values);

  [[nodiscard]] const Call& call() const { return call_; }
  // What each run starts from. A suite may set elements of its own.
  [[nodiscard]] const Operand& given(Slot slot) const { return given_[slot].operand(); }
  [[nodiscard]] const Storage& source(Slot slot) const { return given_[slot]; }
  // What the last run left.
  [[nodiscard]] const Storage& result(Slot slot = kC) const { return live_[slot]; }

  // Each runs on fresh copies, and fails if anything but the output's elements was written.
  // As `offset` goes from 0 to 7, so does each operand's distance in elements from a page's start.
  static constexpr Index kAnywhere = -1;
  bool run_in_one_call(Index offset = kAnywhere);
  void run_in_stages(const gatun_context& context, Schedule schedule, Index offset = kAnywhere);

  void judge() const;

  // In one call if that is offered, and in stages on any context and threads.
  template <class Look>
  void run_each_way(Look after_each) {
    if (const Note note("one call"); run_in_one_call()) {
      after_each();
    }
    constexpr int kThreads[] = {1, 1, 2, 3, 8, 64};
    gatun_context context = chance.one_in(2) ? cramped_context() : settings.context;
    const int threads = chance.pick(kThreads);
    const Note note("stages",
                    {{"threads", threads}, {"level2", inside(context).cpu.caches.level2_bytes}});
    run_in_stages(context, {threads});
    after_each();
  }

  void check() {
    run_each_way([this] { judge(); });
  }

 private:
  void fill(Slot slot) const;
  void make_solvable() const;
  void lay_out(Index offset);
  [[nodiscard]] Addresses addresses() const;
  void expect_only_outputs_written(bool declined) const;

  CallNote note_;
  Call call_;
  Values values_;
  Storage given_[3];
  Storage live_[3];
};

// Whether two runs of a call left the same bits in an output. An input counts as the same.
bool same_results(const Call& call, Slot slot, const Storage& one, const Storage& other);

// A range of shapes, and how many of them to try for each routine and type.
struct Family {
  const char* name;
  Shape least;
  Shape most;
  Index full_count;
  Index brief_count;

  [[nodiscard]] Shape any_shape() const;
};

// Checks one random call. Large ones are mostly of integers, which are judged whole and quickly.
void check_any_call(const Routine& routine, Index type, Shape shape);

void check_family(const Routine& routine, Index type, const Family& family);

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_CASE_H
