#include "support/calls.h"

#include "support/settings.h"

namespace gatun::test {
namespace {

constexpr Index kRubbish = -123456789;

bool updates_matrix(Index operation) { return operation >= GATUN_GER && operation <= GATUN_SYR2; }

bool has_alpha(Index operation) {
  return operation >= GATUN_SCAL && operation != GATUN_TRMV && operation != GATUN_TRSV;
}

bool has_beta(Index operation) {
  return operation == GATUN_AXPBY || operation == GATUN_ROT || operation == GATUN_GEMV ||
         operation == GATUN_GEMM || operation == GATUN_SYR2K;
}

bool works_in_place(Index operation) {
  return is_solve(operation) || operation == GATUN_TRMV || operation == GATUN_TRMM;
}

bool is_vector(Index operation, Slot slot) {
  const Slot matrix = updates_matrix(operation) ? kC : kA;
  return level_of(operation) == 1 || (level_of(operation) == 2 && slot != matrix);
}

Index any_form(Index allowed) {
  Index form = allowed & GATUN_BAND;
  for (const Index pair : {kTriangle, kMirrored, kPacked}) {
    const Index first = pair & -pair;
    form |= allowed & (chance.one_in(2) ? first : pair - first);
  }
  for (const Index option : {GATUN_UNIT, GATUN_CONJUGATE}) {
    form |= chance.one_in(3) ? allowed & option : 0;
  }
  return form;
}

Number any_scalar(Values values) {
  constexpr Number kExact[] = {{0.5}, {-1.75}, {0, 1}, {0.5, -1}, {1, 0.25}, {-2, 0.5}};
  constexpr Number kSpecial[] = {{1}, {1}, {-1}};
  if (chance.one_in(3)) {
    return chance.pick(kSpecial);
  }
  if (values == Values::kIntegers) {
    return chance.pick(kExact);
  }
  const double re = 2 * chance.real();
  return {re, chance.one_in(3) ? 0 : chance.real()};
}

Index any_vector_stride(Index length, bool may_repeat) {
  constexpr Index kStrides[] = {-1, -1, 2, -2, 3, -5};
  if (may_repeat && chance.one_in(12)) {
    return 0;
  }
  if (length <= effort(1200, 8) && chance.one_in(20)) {
    return chance.one_in(2) ? 1024 : -67;
  }
  return chance.between(1, 5) <= 3 ? 1 : chance.pick(kStrides);
}

// Lines a power of two apart crowd the caches, so planners treat them differently.
Strides crowded(Strides strides, Index elements) {
  Index& outer = magnitude(strides.row) > magnitude(strides.column) ? strides.row : strides.column;
  Index power = 256;
  while (power < magnitude(outer)) {
    power *= 2;
  }
  if (real(elements) / real(magnitude(outer)) * real(power) <= real(effort(1 << 21, 1 << 12))) {
    outer = outer < 0 ? -power : power;
  }
  return strides;
}

Strides any_matrix_strides(const Operand& matrix, bool may_repeat) {
  if (matrix.has(kPacked)) {
    return {kRubbish, -kRubbish};
  }
  const Index width = matrix.below + matrix.above + 1;
  if (matrix.has(GATUN_BAND) && (larger(matrix.rows, matrix.columns) > 99 || !chance.one_in(8))) {
    const Layout layout = chance.one_in(6) ? Layout::kScattered : Layout::kByColumns;
    const Index along = layout == Layout::kScattered ? chance.between(-2, 1) * 2 + 1 : 1;
    const Strides band = {along, stride_over(width * magnitude(along)) - along};
    return chance.one_in(2) ? band : band.transposed();
  }
  if (chance.one_in(10)) {
    const Strides strides = any_output_strides(matrix.rows, matrix.columns);
    return crowded(
        strides, matrix.rows * magnitude(strides.row) + matrix.columns * magnitude(strides.column));
  }
  return (may_repeat ? any_input_strides : any_output_strides)(matrix.rows, matrix.columns);
}

void set_extents(Call& call, Shape shape) {
  const Routine& routine = *call.routine;
  const int level = level_of(call.operation);
  call.m = level == 1 ? 0 : shape.m;
  call.n = level == 1 || routine.has_triangle(kC) || (level == 2 && routine.has_triangle(kA))
               ? shape.m
               : shape.n;
  if (level == 3 && call.operation != GATUN_COPY_MATRIX) {
    call.k = routine.has_triangle(kA) ? call.m : routine.has_triangle(kB) ? call.n : shape.k;
  }
  const bool band = routine.has(GATUN_BAND);
  const auto any_width = [&](Index ignoring_form) {
    if (!band || (call.a.form & ignoring_form) != 0) {
      return chance.between(0, 9);
    }
    return chance.one_in(3) ? chance.between(0, shape.k) : chance.one_in(9) ? 0 : shape.k;
  };
  call.below = any_width(GATUN_UPPER);
  call.above = any_width(GATUN_LOWER);
}

// An output of stride 0 is multiplied once for each element, and must not overflow.
void steady_repeated_outputs(Call& call) {
  const bool repeats_x = call.a.row_stride == 0;
  const bool repeats_y = call.c.row_stride == 0;
  const Number alpha = call.acting_alpha();
  const Number beta = call.acting_beta();
  if (call.operation == GATUN_ROT && (repeats_x || repeats_y)) {
    call.set_scalars({-1, alpha.im}, {repeats_x && repeats_y ? 0 : beta.re, 1});
  } else if (repeats_y) {
    const bool turns = is_complex(call.type) && call.operation != GATUN_SCAL_REAL;
    const Number unit = turns ? Number{0, 1} : Number{-1};
    call.set_scalars(call.operation <= GATUN_SCAL_REAL ? unit : alpha,
                     beta.is_zero() ? beta : unit);
  }
}

}  // namespace

Call Call::any(const Routine& routine, Index type, Shape shape, Values values) {
  Call call = {};
  call.routine = &routine;
  call.operation = routine.operation;
  call.type = type;
  for (const Slot slot : kSlots) {
    const Index allowed = routine.forms[slot];
    call.given(slot) = {allowed == kAbsent ? chance.between(0, 511) : any_form(allowed), kRubbish,
                        kRubbish};
  }
  set_extents(call, shape);

  call.alpha[0] = chance.one_in(2) ? 0 : kNaN;
  call.beta[0] = chance.one_in(2) ? 0 : kNaN;
  const Number alpha = chance.one_in(30) ? Number{0} : any_scalar(values);
  call.set_scalars(alpha, chance.one_in(4) ? Number{0} : any_scalar(values));

  for (const Slot slot : kSlots) {
    if (routine.forms[slot] == kAbsent) {
      continue;
    }
    const Operand operand = call.layout(slot);
    gatun_operand& given = call.given(slot);
    if (is_vector(call.operation, slot)) {
      given.row_stride =
          any_vector_stride(operand.rows, slot != kC || level_of(call.operation) == 1);
    } else {
      const Strides strides = any_matrix_strides(operand, slot != kC && !is_solve(call.operation));
      given = {given.form, strides.row, strides.column};
    }
  }
  if (level_of(call.operation) == 1) {
    steady_repeated_outputs(call);
  }
  return call;
}

Operand Call::layout(Slot slot) const {
  if (slot == kC && is_reduction(operation)) {
    return {GATUN_F64, GATUN_GENERAL, GATUN_RESULT_BYTES / sizeof(double), 1, {1, 0}};
  }
  if (routine->forms[slot] == kAbsent) {
    return {type, GATUN_GENERAL, 0, 0, {}};
  }
  const gatun_operand& given = slot == kA ? a : slot == kB ? b : c;
  if (is_vector(operation, slot)) {
    const Index length = level_of(operation) == 1 || slot == kB ? n : m;
    return {type, GATUN_GENERAL, length, 1, {given.row_stride, 0}};
  }
  const bool has_k = level_of(operation) == 3 && operation != GATUN_COPY_MATRIX && slot != kC;
  const bool is_right_factor = has_k && slot == kB && operation == GATUN_GEMM;
  Operand matrix = {type,
                    given.form,
                    is_right_factor ? k : m,
                    has_k && !is_right_factor ? k : n,
                    {given.row_stride, given.column_stride}};
  matrix.below = matrix.has(GATUN_UPPER) ? 0 : matrix.has(GATUN_BAND) ? below : matrix.rows;
  matrix.above = matrix.has(GATUN_LOWER) ? 0 : matrix.has(GATUN_BAND) ? above : matrix.columns;
  return matrix;
}

Number Call::acting_alpha() const {
  return has_alpha(operation) ? scalar_of(type, alpha) : Number{1};
}

Number Call::acting_beta() const {
  if (has_beta(operation)) {
    return scalar_of(type, beta);
  }
  return {operation == GATUN_AXPY || updates_matrix(operation) ? 1.0 : 0.0};
}

void Call::set_scalars(Number new_alpha, Number new_beta) {
  const bool hermitian = level_of(operation) > 1 && (c.form & GATUN_HERMITIAN) != 0;
  const bool real_alpha = operation == GATUN_SCAL_REAL || (operation == GATUN_SYR && hermitian);
  const auto set = [&](double(&parts)[2], Number value, bool is_real) {
    parts[0] = value.re;
    parts[1] = operation == GATUN_ROT || (is_complex(type) && !is_real) ? value.im : 0;
  };
  if (has_alpha(operation)) {
    set(alpha, new_alpha, real_alpha);
  }
  if (has_beta(operation)) {
    set(beta, new_beta, hermitian);
  }
}

bool Call::may_touch(Slot slot) const { return reads(slot) || writes(slot); }

bool Call::reads(Slot slot) const {
  if (routine->forms[slot] == kAbsent) {
    return false;
  }
  if (level_of(operation) == 1 && operation != GATUN_AXPY && operation != GATUN_AXPBY) {
    return slot != kC || operation != GATUN_COPY;
  }
  const bool is_factor = slot != kC || works_in_place(operation);
  return !(is_factor ? acting_alpha() : acting_beta()).is_zero();
}

bool Call::writes(Slot slot) const {
  if (slot != kC) {
    return slot == kA && (operation == GATUN_SWAP || operation == GATUN_ROT);
  }
  const bool adds_nothing = acting_alpha().is_zero() || depth() == 0;
  return operation == GATUN_ROT || !adds_nothing || acting_beta() != Number{1};
}

Index Call::depth() const {
  if (level_of(operation) == 1 || operation == GATUN_COPY_MATRIX) {
    return 1;
  }
  const Operand left = layout(kA);
  const Index width =
      left.has(kMirrored) ? 2 * larger(left.below, left.above) + 1 : left.below + left.above + 1;
  const bool twice = operation == GATUN_SYR2 || operation == GATUN_SYR2K;
  return (twice ? 2 : 1) * (left.has(GATUN_BAND) ? smaller(width, left.columns) : left.columns);
}

double Call::terms() const {
  const Operand output = layout(is_reduction(operation) ? kA : kC);
  return real(output.rows) * real(output.columns) * real(depth());
}

CallNote::CallNote(const Call& call)
    : operands_("operands", {{"a_form", call.a.form},
                             {"a_row", call.a.row_stride},
                             {"a_column", call.a.column_stride},
                             {"b_form", call.b.form},
                             {"b_row", call.b.row_stride},
                             {"b_column", call.b.column_stride},
                             {"c_form", call.c.form},
                             {"c_row", call.c.row_stride},
                             {"c_column", call.c.column_stride}}),
      call_(call.routine->name, {{"type", call.type},
                                 {"m", call.m},
                                 {"n", call.n},
                                 {"k", call.k},
                                 {"below", call.below},
                                 {"above", call.above},
                                 {"1000*alpha0", thousandths(call.alpha[0])},
                                 {"1000*alpha1", thousandths(call.alpha[1])},
                                 {"1000*beta0", thousandths(call.beta[0])},
                                 {"1000*beta1", thousandths(call.beta[1])}}) {}

}  // namespace gatun::test
