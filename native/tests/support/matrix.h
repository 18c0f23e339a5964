// An operand with canaries between its elements and around them.
#ifndef GATUN_TESTS_SUPPORT_MATRIX_H
#define GATUN_TESTS_SUPPORT_MATRIX_H

#include <initializer_list>

#include "kernels/generic/element.h"
#include "support/buffer.h"
#include "support/random.h"

namespace gatun::test {

template <class T>
struct Encoding;

// The canaries are signalling NaNs: one that is read spoils the result, and one that goes through
// any arithmetic comes back with other bits.
template <>
struct Encoding<float> {
  using Bits = unsigned;
  static constexpr Bits kCanary = 0x7fa5c3e1;
};

template <>
struct Encoding<double> {
  using Bits = unsigned long long;
  static constexpr Bits kCanary = 0x7ff5c3e1a5c3e1b7;
};

constexpr double kNaN = __builtin_nan("");
constexpr double kInfinity = __builtin_inf();

// NaNs are all alike here: which payload survives an FMA depends on its operands' order.
template <class T>
bool same_bits(T x, T y) {
  using Bits = typename Encoding<T>::Bits;
  return __builtin_bit_cast(Bits, x) == __builtin_bit_cast(Bits, y) ||
         (__builtin_isnan(x) && __builtin_isnan(y));
}

enum class Values {
  kReals,
  kIntegers,   // so small that a product is exact in any order
  kNonFinite,  // reals, with a few NaNs, infinities and zeros
  kNaNs,
};

template <class T>
class Matrix {
 public:
  static constexpr Index kElement = sizeof(T);

  // Strides are in elements. Every element starts as a canary.
  Matrix(Buffer& buffer, Index rows, Index columns, Strides strides,
         Placement placement = Placement::any())
      : rows_(rows), columns_(columns), strides_(strides) {
    const Plot plot = buffer.place(span() * kElement, placement);
    before_ = smaller(plot.room_before / kElement, kMargin);
    after_ = smaller(plot.room_after / kElement, kMargin);
    lowest_ = plot.first;
    data_ = lowest_ + origin() * kElement;
    erase();
  }

  // A view of memory that the caller provides. It has no canaries.
  Matrix(char* data, Index rows, Index columns, Strides strides)
      : rows_(rows), columns_(columns), strides_(strides), data_(data) {}

  [[nodiscard]] Index rows() const { return rows_; }
  [[nodiscard]] Index columns() const { return columns_; }
  [[nodiscard]] Strides strides() const { return strides_; }
  [[nodiscard]] char* data() const { return data_; }
  [[nodiscard]] Output output() const {
    return {data_, {strides_.row * kElement, strides_.column * kElement}};
  }
  [[nodiscard]] Input input() const { return {data_, output().strides}; }

  [[nodiscard]] T get(Index row, Index column) const { return load<T>(output().at(row, column)); }
  void set(Index row, Index column, double value) const {
    store(output().at(row, column), static_cast<T>(value));
  }

  [[nodiscard]] Matrix block(Index row, Index column, Index rows, Index columns) const {
    return {output().at(row, column), rows, columns, strides_};
  }
  [[nodiscard]] Matrix transposed() const {
    return {data_, columns_, rows_, strides_.transposed()};
  }

  void fill(Values values) const {
    for (Index column = 0; column < columns_; ++column) {
      for (Index row = 0; row < rows_; ++row) {
        set(row, column, draw(values));
      }
    }
    if (values == Values::kNonFinite && span() > 0) {
      for (const double value : {kNaN, kInfinity, -kInfinity, 0.0}) {
        if (chance.one_in(2)) {
          const Index row = chance.between(0, rows_ - 1);
          set(row, chance.between(0, columns_ - 1), value);
        }
      }
    }
  }

  void copy_from(const Matrix& source) const {
    const Input from = source.input();
    const Output to = output();
    for (Index column = 0, columns = columns_, rows = rows_; column < columns; ++column) {
      for (Index row = 0; row < rows; ++row) {
        store(to.at(row, column), load<Bits>(from.at(row, column)));
      }
    }
  }

  [[nodiscard]] bool has_bits_of(const Matrix& other) const {
    for (Index column = 0; column < columns_; ++column) {
      for (Index row = 0; row < rows_; ++row) {
        if (!same_bits(get(row, column), other.get(row, column))) {
          return false;
        }
      }
    }
    return true;
  }

  // What a garbage collector does: the contents go elsewhere, and the old place is spoiled.
  void move_to(Buffer& buffer, Placement placement) {
    const Matrix moved(buffer, rows_, columns_, strides_, placement);
    moved.copy_from(*this);
    erase();
    *this = moved;
  }

  [[nodiscard]] bool margins_intact() const {
    return canaries(-before_, 0) + canaries(span(), span() + after_) == before_ + after_;
  }

  // Whether all the elements have been written, and nothing else. They must not overlap.
  [[nodiscard]] bool only_elements_written() const { return written() == rows_ * columns_; }

  // Counts everything that is no longer a canary, margins included.
  [[nodiscard]] Index written() const {
    return before_ + span() + after_ - canaries(-before_, span() + after_);
  }

  [[nodiscard]] unsigned long long checksum() const {
    unsigned long long sum = 0;
    for (Index i = -before_, end = span() + after_; i < end; ++i) {
      sum = sum * 0x100000001b3 + load<Bits>(lowest_ + i * kElement);
    }
    return sum;
  }

 private:
  using Bits = typename Encoding<T>::Bits;
  static constexpr Index kMargin = 128 / kElement;

  static double draw(Values values) {
    if (values == Values::kIntegers) {
      return static_cast<double>(chance.between(-3, 4));
    }
    return values == Values::kNaNs ? kNaN : chance.real();
  }

  // Elements from the lowest address to the highest.
  [[nodiscard]] Index span() const {
    if (rows_ == 0 || columns_ == 0) {
      return 0;
    }
    return (rows_ - 1) * magnitude(strides_.row) + (columns_ - 1) * magnitude(strides_.column) + 1;
  }

  [[nodiscard]] Index origin() const {
    if (span() == 0) {
      return 0;
    }
    return (rows_ - 1) * larger(-strides_.row, 0) + (columns_ - 1) * larger(-strides_.column, 0);
  }

  void erase() const {
    char* const end = lowest_ + (span() + after_) * kElement;
    for (char* at = lowest_ - before_ * kElement; at != end; at += kElement) {
      store(at, Encoding<T>::kCanary);
    }
  }

  [[nodiscard]] Index canaries(Index first, Index end) const {
    Index count = 0;
    for (Index i = first; i < end; ++i) {
      count += load<Bits>(lowest_ + i * kElement) == Encoding<T>::kCanary ? 1 : 0;
    }
    return count;
  }

  Index rows_;
  Index columns_;
  Strides strides_;
  char* data_ = nullptr;
  char* lowest_ = nullptr;
  Index before_ = 0;
  Index after_ = 0;
};

// A column-major copy, for comparing with later.
template <class T>
Matrix<T> snapshot(Buffer& buffer, const Matrix<T>& source) {
  const Matrix<T> copy(buffer, source.rows(), source.columns(), {1, source.rows()});
  copy.copy_from(source);
  return copy;
}

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_MATRIX_H
