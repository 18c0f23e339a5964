// Operands that span more than 2^32 elements. Only the pages that hold elements exist, so an offset
// that is cut to 32 bits faults or finds the wrong value.
#include "suites/suites.h"
#include "support/platform.h"
#include "support/trial.h"

namespace gatun::test {
namespace {

template <class T>
Matrix<T> far_columns(Index rows, Index columns) {
  constexpr Index kElement = sizeof(T);
  const Index stride = (1LL << 32) / larger(columns - 1, 1) + chance.between(1, 999);
  const Index bytes = ((columns - 1) * stride + rows) * kElement;
  char* const first = reserve(round_up(bytes + kPageBytes, kPageBytes));
  for (Index column = 0; column < columns; ++column) {
    commit(first + column * stride * kElement, rows * kElement);
  }
  if (chance.one_in(3)) {
    return {first + (columns - 1) * stride * kElement, rows, columns, {1, -stride}};
  }
  return {first, rows, columns, {1, stride}};
}

template <class T>
Matrix<T> far_apart(Index rows, Index columns, bool by_rows) {
  return by_rows ? far_columns<T>(columns, rows).transposed() : far_columns<T>(rows, columns);
}

// Each bit of `orders` says whether one operand lies by rows.
template <class T>
void check_shape(Shape shape, int orders) {
  static Buffer buffers[2];
  const Matrix<T> a = far_apart<T>(shape.m, shape.k, (orders & 1) != 0);
  const Matrix<T> b = far_apart<T>(shape.k, shape.n, (orders & 2) != 0);
  const Matrix<T> c = far_apart<T>(shape.m, shape.n, (orders & 4) != 0);
  const Scalars scalars = any_exact_scalars();
  const Note note =
      note_of({shape, scalars, Values::kIntegers, a.strides(), b.strides(), c.strides()});
  a.fill(Values::kIntegers);
  b.fill(Values::kIntegers);
  c.fill(Values::kIntegers);
  const Inputs<T> inputs = {scalars, a, b, snapshot(buffers[0], c)};

  if (multiply_if_small(settings.context, scalars, a, b, c)) {
    expect_exact(inputs, c);
  }
  for (const int packed : {GATUN_PACKED_NONE, chance.one_in(2) ? GATUN_PACKED_A : GATUN_PACKED_B}) {
    c.copy_from(inputs.old_c);
    multiply_as_job(settings.context, {3, packed}, scalars, a, b, c);
    expect_exact(inputs, c);
  }
  unpack(settings.context, 1, pack(settings.context, 1, buffers[1], inputs.old_c), c);
  expect(c.has_bits_of(inputs.old_c), "unpacking is wrong");
}

template <class T>
void check_wide() {
  for (int orders = 0; orders < 8; ++orders) {
    check_shape<T>({2, 2, 2}, orders);
    check_shape<T>({19, 8, 27}, orders);
    check_shape<T>({3, 2, 130}, orders);
    if (!settings.brief) {
      check_shape<T>({130, 70, 410}, orders);
    }
  }
}

}  // namespace

constinit const Suite kWide = {"wide", check_wide<float>, check_wide<double>};

}  // namespace gatun::test
