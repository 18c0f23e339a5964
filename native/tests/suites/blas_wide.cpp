// Every routine on operands that span more than 2^32 elements. Only the pages near elements exist,
// so an offset that is cut to 32 bits faults or finds the wrong value.
#include "suites/suites.h"
#include "support/case.h"
#include "support/judge.h"
#include "support/platform.h"

namespace gatun::test {
namespace {

constexpr Index kRegionBytes = 1LL << 43;
constexpr Index kFewLines = 127;
// Long enough for tasks and steps that start far from the first element.
constexpr Family kLongFamilies[] = {{"long", {3500, 1, 1}, {4000, 1, 1}, 1, 0},
                                    {"long", {450, 450, 50}, {600, 600, 99}, 1, 0},
                                    {"long", {270, 130, 130}, {330, 200, 200}, 1, 0}};

// The same operand, with its rows or its columns far apart. A vector's rows are its elements.
Operand spread(Slot slot, Operand operand, bool by_rows) {
  static char* regions[3];
  char*& region = regions[slot];
  if (region == nullptr) {
    region = reserve(kRegionBytes);
  }
  const Index lines = by_rows ? operand.rows : operand.columns;
  // Between few lines, even one stride has more than 2^32 elements.
  const Index pitch = (lines <= kFewLines ? 1LL << 36 : 1LL << 31) + 3 * kPageBytes + 16;
  for (Index line = 0; line < lines; ++line) {
    commit(region + line * pitch,
           (by_rows ? operand.columns : operand.rows) * operand.element_bytes() +
               settings.slack_after);
  }
  const bool backwards = chance.one_in(3);
  const Index stride = (backwards ? -pitch : pitch) / operand.element_bytes();
  operand.strides = by_rows ? Strides{stride, 1} : Strides{1, stride};
  operand.data = region + (backwards ? (lines - 1) * pitch : 0);
  return operand;
}

void check_shape(const Routine& routine, Index type, Shape shape) {
  Call call = Call::any(routine, type, shape, Values::kIntegers);
  call.set_scalars(call.acting_alpha().is_zero() ? Number{1} : call.acting_alpha(),
                   call.acting_beta());
  if (level_of(call.operation) == 1) {
    call.a.row_stride = call.c.row_stride = 1;
  }
  const Case near(call, Values::kIntegers);
  Operand far[] = {near.given(kA), near.given(kB), near.given(kC)};
  for (const Slot slot : kSlots) {
    const Operand& given = near.given(slot);
    if (routine.forms[slot] != kAbsent) {
      far[slot] = spread(slot, given, given.columns == 1 || chance.one_in(2));
      call.given(slot) = {given.form, far[slot].strides.row, far[slot].strides.column};
    }
  }
  const CallNote note(call);
  const Addresses at = {far[kA].data, far[kB].data, far[kC].data};
  for (const bool staged : {false, true}) {
    for (const Slot slot : kSlots) {
      far[slot].copy_from(near.given(slot));
    }
    if (staged) {
      run_in_stages(settings.context, 3, call, at);
    } else if (!run_in_one_call(settings.context, call, at)) {
      continue;
    }
    judge({call, true, near.given(kA), near.given(kB), near.given(kC), far[kA], far[kC]});
  }
}

// A packed triangle has no strides to spread, so it must really be that large. Its last columns are
// a small packed triangle, and the zeros before them in the vectors spare all the others.
void check_packed_corner(const Routine& routine, Index type) {
  constexpr Index kOrder = 100'000;
  constexpr Index kTriangleElements = kOrder * (kOrder + 1) / 2;

  static Buffer buffers[3];
  Call call = Call::any(routine, type, {any_extent(1, 40), 1, 1}, Values::kIntegers);
  const Slot matrix = routine.has_triangle(kA) ? kA : kC;
  Index& form = call.given(matrix).form;
  // Not Hermitian, since even a spared column's diagonal is made real.
  form = GATUN_LOWER | GATUN_PACKED_COLUMNS | (matrix == kC ? GATUN_SYMMETRIC : form & GATUN_UNIT);
  call.set_scalars({-1}, {1});
  for (const Slot slot : kSlots) {
    call.given(slot).row_stride = 1;
  }
  const Case corner(call, Values::kIntegers);

  Call whole = call;
  whole.m = whole.n = kOrder;
  const CallNote note(whole);
  const Index first = kOrder - call.m;
  Operand ends[3] = {corner.given(kA), corner.given(kB), corner.given(kC)};
  char* starts[3] = {};
  for (const Slot slot : kSlots) {
    Operand operand = whole.layout(slot);
    if (slot == matrix) {
      const Index bytes = kTriangleElements * operand.element_bytes();
      operand.data = reserve(round_up(bytes, kPageBytes));
      // Reading takes no memory. An update that spared no column must fault before it fills the
      // machine.
      const Index usable = slot == kA ? bytes : 1 << 20;
      commit(operand.data + bytes - usable, usable);
    } else {
      operand = Storage(buffers[slot], operand).operand();
      operand.for_each_stored([&](Index i, Index j) { operand.set(i, j, {0}); });
    }
    starts[slot] = operand.data;
    ends[slot].data = operand.at(first, slot == matrix ? first : 0);
    ends[slot].copy_from(corner.given(slot));
  }
  run_in_stages(settings.context, 3, whole, {starts[kA], starts[kB], starts[kC]});
  judge({call, true, corner.given(kA), corner.given(kB), corner.given(kC), ends[kA], ends[kC]});
}

void check_wide(int type) {
  for (const int level : {1, 2, 3}) {
    for_each_routine(type, level, [&](const Routine& routine) {
      if (routine.has(kPacked)) {
        // One type, since the page tables alone take tens of megabytes.
        if (!settings.brief && type == GATUN_F32 && routine.operation != GATUN_GEMV) {
          check_packed_corner(routine, type);
        }
        return;
      }
      for (Index turn = 0; turn < effort(12, 1); ++turn) {
        const Index most = turn % 4 == 3 ? kFewLines : effort(20, 6);
        check_shape(routine, type, {any_extent(2, most), any_extent(2, most), any_extent(2, most)});
      }
      const Family& family = kLongFamilies[level - 1];
      for (Index turn = 0; turn < effort(family.full_count, family.brief_count); ++turn) {
        check_shape(routine, type, family.any_shape());
      }
    });
  }
}

}  // namespace

constinit const Suite kBlasWide = on_every_type<check_wide>("blas_wide");

}  // namespace gatun::test
