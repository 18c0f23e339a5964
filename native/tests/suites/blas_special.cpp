// For every routine: special scalars, empty operands, NaN and Inf, and extreme pivots. These are
// the kinds of fault that users of other libraries have reported.
#include "suites/suites.h"
#include "support/case.h"

namespace gatun::test {
namespace {

Shape any_shape(Index most) { return {any_extent(1, most), any_extent(1, most), any_extent(1, 9)}; }

// Its scalars are not 0, and its elements are all different ones.
Call any_plain_call(const Routine& routine, Index type, Shape shape) {
  for (;;) {
    const Call call = Call::any(routine, type, shape, Values::kIntegers);
    if (!call.acting_alpha().is_zero() && call.a.row_stride != 0 && call.c.row_stride != 0) {
      return call;
    }
  }
}

void fill(const Operand& operand, Number value) {
  operand.for_each_stored([&](Index i, Index j) { operand.set(i, j, value); });
}

// Case puts an input that must not be read in a guard page, and NaNs in such an output.
void check_scalars(const Routine& routine, Index type) {
  constexpr Number kScalars[] = {{0}, {-0.0, -0.0}, {1}, {-1}, {0.1}, {0, 1}, {1, -0.3}, {kNaN}};
  for (const Number alpha : kScalars) {
    for (const Number beta : kScalars) {
      if (settings.brief && !chance.one_in(32)) {
        continue;
      }
      Call call = any_plain_call(routine, type, any_shape(effort(40, 9)));
      call.set_scalars(alpha, beta);
      // The reference BLAS multiplies an empty row's sum by alpha, but only if A is transposed.
      if (routine.has(GATUN_BAND) && !alpha.is_finite()) {
        call.m = smaller(call.m, call.n + call.layout(kA).below);
      }
      Case(call, Values::kNonFinite).check();
    }
  }
}

// A scalar is 0 if it is 0 in the element type.
void check_vanishing_scalars(const Routine& routine, Index type) {
  if (is_single(type)) {
    Call call = any_plain_call(routine, type, any_shape(9));
    call.set_scalars({1e-60}, {-1e-60});
    Case(call, Values::kNonFinite).check();
    call.set_scalars({-1e-60}, {1 + 1e-12});
    Case(call, Values::kNonFinite).check();
  }
}

// Each bit of `zeros` empties one extent.
void check_empty_operands(const Routine& routine, Index type) {
  for (int zeros = 1; zeros < 8; zeros += static_cast<int>(effort(1, 3))) {
    for (Index turn = 0; turn < effort(6, 1); ++turn) {
      const Shape shape = any_shape(turn == 5 ? 150 : 9);
      Call call = any_plain_call(routine, type,
                                 {(zeros & 1) != 0 ? 0 : shape.m, (zeros & 2) != 0 ? 0 : shape.n,
                                  (zeros & 4) != 0 ? 0 : shape.k});
      if (call.terms() == 0 && chance.one_in(3)) {
        call.set_scalars({kNaN}, call.acting_beta());
      }
      Case(call, Values::kReals).check();
    }
  }
}

// A whole row or column that is not finite finds any structural zero that is multiplied by it, as
// in a triangle that was padded to a square.
void check_spoiled_line(const Routine& routine, Index type, Shape shape) {
  const Call call = any_plain_call(routine, type, shape);
  const Slot slot = chance.pick(kSlots);
  Case spoiled(call, Values::kReals);
  const Slot chosen = call.reads(slot) ? slot : call.reads(kC) ? kC : kA;
  const Operand& given = spoiled.given(chosen);
  const Operand operand = given.columns == 1 || chance.one_in(2) ? given.transposed() : given;
  const Index last = operand.columns - 1;
  const Index line = chance.one_in(2) ? any_extent(0, last) : chance.one_in(2) ? 0 : last;
  const Note note("spoiled", {{"operand", chosen}, {"line", line}});
  const bool holds_pivots = chosen == kA && is_solve(call.operation);
  const Number value = {holds_pivots || chance.one_in(2) ? kNaN : -kInfinity, 1};
  for (Index i = operand.stored(line).first; i < operand.stored(line).end; ++i) {
    operand.set(i, line, value);
  }
  spoiled.check();
}

// Only for the routines in which the reference BLAS skips no zero.
void check_zeros_hide_nothing(const Routine& routine, Index type) {
  const bool is_product = routine.operation == GATUN_GEMV || routine.operation <= GATUN_DOT_WIDE ||
                          (routine.operation == GATUN_GEMM && routine.forms[kC] == kPlain);
  for (Index turn = 0; is_product && turn < effort(8, 2); ++turn) {
    Case product(any_plain_call(routine, type, any_shape(effort(40, 9))), Values::kReals);
    fill(product.given(turn % 2 == 0 ? kA : kB), {0});
    fill(product.given(turn % 2 == 0 ? kB : kA), {chance.one_in(2) ? kNaN : kInfinity});
    product.check();
  }
}

// In the reference BLAS, a 0 in the vector spares its column of a matrix that is stored by columns.
Call any_call_by_columns(const Routine& routine, Index type, Shape shape, Slot slot) {
  Call call = any_plain_call(routine, type, shape);
  gatun_operand& matrix = call.given(slot);
  const Index packing = routine.has(kPacked) ? GATUN_PACKED_COLUMNS : 0;
  matrix = {(matrix.form & ~kPacked) | packing, 1, call.m + 1};
  return call;
}

void check_column_not_updated(const Routine& routine, Index type, Shape shape) {
  Case update(any_call_by_columns(routine, type, shape, kC), Values::kReals);
  const Operand& c = update.given(kC);
  const Index j = any_extent(0, c.columns - 1);
  const Note note("skipped", {{"column", j}});
  fill(update.given(kA), {kInfinity});
  for (const Slot slot : {kA, kB}) {
    if (update.call().reads(slot) && (slot == kB || c.has(kTriangle))) {
      update.given(slot).set(j, 0, {0});
    }
  }
  update.run_each_way([&] {
    for (Index i = c.stored(j).first; i < c.stored(j).end; ++i) {
      expect(update.result().operand().value(i, j) == c.value(i, j), "the column was changed");
    }
  });
}

void check_column_not_used(const Routine& routine, Index type, Shape shape) {
  Case product(any_call_by_columns(routine, type, shape, kA), Values::kReals);
  const Operand& a = product.given(kA);
  const Index j = any_extent(0, a.columns - 1);
  const Note note("skipped", {{"column", j}});
  for (Index p = 0; p < a.rows; ++p) {
    // A solve finds 0 if all that it found before is 0.
    if (p == j || (is_solve(routine.operation) && (p < j) == a.has(GATUN_LOWER))) {
      product.given(kC).set(p, 0, {0});
    }
  }
  const auto set_column = [&](double value) {
    for (Index i = a.stored(j).first; i < a.stored(j).end; ++i) {
      a.set(i, j, {value});
    }
  };
  set_column(kNaN);
  product.run_each_way([&] {
    set_column(1);
    product.judge();
    set_column(kNaN);
  });
}

// With alpha 0 and beta 0 the result is +0, whatever was there.
void check_clearing(const Routine& routine, Index type) {
  Call call = any_plain_call(routine, type, any_shape(effort(70, 9)));
  call.set_scalars({0}, {0});
  if (level_of(call.operation) == 1 || call.reads(kC)) {
    return;
  }
  Case clearing(call, Values::kReals);
  clearing.check();
  const Operand& c = clearing.result().operand();
  c.for_each_stored([&](Index i, Index j) {
    expect(same_bits(c.get(i, j).re, 0.0) && same_bits(c.get(i, j).im, 0.0), "a zero is not +0");
  });
}

// Some equations are scaled until a pivot's reciprocal, or its square, overflows or underflows. All
// else in those equations is 0 or scaled with it, so the solution stays ordinary.
void check_extreme_pivots(const Routine& routine, Index type, Shape shape) {
  Call call = any_plain_call(routine, type, shape);
  call.a.form &= ~GATUN_UNIT;
  call.set_scalars({1}, {0});
  Case solve(call, Values::kReals);
  const Operand& a = solve.given(kA);
  const Operand& c = solve.given(kC);
  const Range all = exponents_of(type);
  const Index exponents[] = {all.first + 2, all.first + 19, all.first / 2 - 9, all.end / 2 + 9,
                             all.end - 3};
  for (Index turn = chance.between(1, 3); turn > 0; --turn) {
    const Index i = any_extent(0, a.rows - 1);
    const Index exponent = chance.pick(exponents);
    const Number pivot = Number{3, chance.one_in(3) ? 0.0 : -2.0}.scaled(power_of_two(exponent));
    for (Index p = a.reach(i).first; p < a.reach(i).end; ++p) {
      a.set(i, p, p == i ? pivot : Number{0});
    }
    for (Index j = 0; j < c.columns; ++j) {
      c.set(i, j, a.value(i, i).scaled(j % 2 == 0 ? -2 : 1));
    }
  }
  solve.check();
}

// Nothing looks for a singular matrix: the quotient is not finite, and is carried like any other.
void check_zero_pivot(const Routine& routine, Index type, Shape shape) {
  Call call = any_plain_call(routine, type, shape);
  call.a.form &= ~GATUN_UNIT;
  Case solve(call, Values::kReals);
  const Index i = any_extent(0, call.m - 1);
  solve.given(kA).set(i, i, {0});
  solve.check();
}

// A move is no arithmetic: it keeps a NaN's payload, a zero's sign and a subnormal.
void check_moved_bits(const Routine& routine, Index type) {
  Call call = any_plain_call(routine, type, {any_extent(1, 150), 1, 1});
  call.a.row_stride = call.c.row_stride;
  Case move(call, Values::kReals);
  const Operand& x = move.given(kA);
  constexpr unsigned kWords[] = {0x7f800001, 0xfff00001, 0x80000000, 0, 1, 0x7fc12345};
  for (Index i = 0; i < x.rows; ++i) {
    for (Index byte = 0; byte < x.element_bytes(); byte += 4) {
      store(x.at(i, 0) + byte, chance.pick(kWords));
    }
  }
  expect(move.run_in_one_call() && move.result().is_copy_of(move.source(kA)), "bits were changed");
  move.run_in_stages(settings.context, {2});
  expect(move.result().is_copy_of(move.source(kA)), "a job changed bits");
}

// Longer than any fixed buffer.
void check_long_gemv(Index type) {
  static Buffer buffers[3];
  constexpr Index kLong = 9'000'000;
  const Storage ones(buffers[0], Operand{type, GATUN_GENERAL, kLong, 3, {1, kLong}});
  fill(ones.operand(), {1});
  for (const Operand& a : {ones.operand(), ones.operand().transposed()}) {
    const Storage y(buffers[1], Operand{type, GATUN_GENERAL, a.rows, 1, {1, 0}});
    const gatun_call call = {
        GATUN_GEMV, type,     a.rows, a.columns, 0,
        0,          0,        {1, 0}, {0, 0},    {0, a.strides.row, a.strides.column},
        {0, 1, 0},  {0, 1, 0}};
    const Addresses at = {a.data, a.data, y.operand().data};
    expect(!run_in_one_call(settings.context, call, at), "a long operand took one call");
    run_in_stages(settings.context, 2, call, at);
    for (Index i = 0; i < a.rows; ++i) {
      expect(y.operand().get(i, 0).re == real(a.columns), "a long product of ones is wrong");
    }
  }
}

void check_routine(const Routine& routine, Index type) {
  check_scalars(routine, type);
  check_vanishing_scalars(routine, type);
  check_empty_operands(routine, type);
  check_zeros_hide_nothing(routine, type);
  check_clearing(routine, type);
  if (routine.operation == GATUN_COPY || routine.operation == GATUN_SWAP) {
    check_moved_bits(routine, type);
  }
  for (Index turn = 0; turn < effort(24, 2); ++turn) {
    const Shape shape = turn % 12 == 11 ? Shape{any_extent(130, 400), any_extent(1, 20), 40}
                                        : any_shape(effort(50, 12));
    check_spoiled_line(routine, type, shape);
    if (level_of(routine.operation) == 2 && routine.operation != GATUN_GEMV) {
      (routine.operation >= GATUN_GER ? check_column_not_updated : check_column_not_used)(
          routine, type, shape);
    }
    if (is_solve(routine.operation)) {
      check_extreme_pivots(routine, type, shape);
      check_zero_pivot(routine, type, shape);
    }
  }
}

void check_special(int type) {
  for (const int level : {1, 2, 3}) {
    for_each_routine(type, level, [&](const Routine& routine) { check_routine(routine, type); });
  }
  if (type == GATUN_F64 && !settings.brief) {
    check_long_gemv(type);
  }
}

}  // namespace

constinit const Suite kBlasSpecial = on_every_type<check_special>("blas_special");

}  // namespace gatun::test
