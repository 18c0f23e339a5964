// A vector or a matrix of any element type and form, as gatun.h defines them.
#ifndef GATUN_TESTS_SUPPORT_OPERAND_H
#define GATUN_TESTS_SUPPORT_OPERAND_H

#include "support/matrix.h"
#include "support/number.h"

namespace gatun::test {

constexpr Index kTriangle = GATUN_LOWER | GATUN_UPPER;
constexpr Index kMirrored = GATUN_SYMMETRIC | GATUN_HERMITIAN;
constexpr Index kPacked = GATUN_PACKED_COLUMNS | GATUN_PACKED_ROWS;

struct Range {
  Index first;
  Index end;

  [[nodiscard]] Index count() const { return larger(end - first, 0); }
};

// Of the powers of two that the type holds.
constexpr Range exponents_of(Index type) {
  return is_single(type) ? Range{-149, 128} : Range{-1074, 1024};
}

// A view. A vector is one column.
struct Operand {
  Index type;
  Index form;
  Index rows;
  Index columns;
  Strides strides;  // in elements
  // The stored diagonals on either side of the main one, whatever the form.
  Index below = rows;
  Index above = columns;
  char* data = nullptr;

  [[nodiscard]] bool has(Index any) const { return (form & any) != 0; }
  [[nodiscard]] Index part_bytes() const { return is_single(type) ? 4 : 8; }
  [[nodiscard]] Index element_bytes() const { return part_bytes() * (is_complex(type) ? 2 : 1); }

  [[nodiscard]] Operand transposed() const;
  [[nodiscard]] Operand conjugated(bool really = true) const;

  // The rows of a column that are in memory.
  [[nodiscard]] Range stored(Index column) const {
    const Index unit = has(GATUN_UNIT) ? 1 : 0;
    return {larger(column - above + (has(GATUN_LOWER) ? unit : 0), 0),
            smaller(column + below + 1 - (has(GATUN_UPPER) ? unit : 0), rows)};
  }

  // The columns of a row that are not 0 by the form alone.
  [[nodiscard]] Range reach(Index row) const {
    const Index both = has(kMirrored) ? larger(below, above) : 0;
    return {larger(row - larger(below, both), 0), smaller(row + larger(above, both) + 1, columns)};
  }

  template <class Visit>
  void for_each_stored(Visit visit) const {
    for (Index column = 0; column < columns; ++column) {
      const Range range = stored(column);
      for (Index row = range.first; row < range.end; ++row) {
        visit(row, column);
      }
    }
  }

  [[nodiscard]] Index offset(Index row, Index column) const {
    return has(kPacked) ? packed_offset(row, column) : row * strides.row + column * strides.column;
  }
  [[nodiscard]] char* at(Index row, Index column) const {
    return data + offset(row, column) * element_bytes();
  }

  // What is in memory.
  [[nodiscard]] Number get(Index row, Index column) const {
    const char* const first = at(row, column);
    const auto part = [&](Index which) {
      return is_single(type) ? load<float>(first + 4 * which) : load<double>(first + 8 * which);
    };
    return {part(0), is_complex(type) ? part(1) : 0};
  }
  // Leaves the imaginary part of a Hermitian diagonal alone.
  void set(Index row, Index column, Number value) const;

  void copy_from(const Operand& source) const {
    for_each_stored(
        [&](Index i, Index j) { __builtin_memcpy(at(i, j), source.at(i, j), element_bytes()); });
  }

  // What the matrix stands for, within a row's reach.
  [[nodiscard]] Number value(Index row, Index column) const {
    if (row == column && has(GATUN_UNIT | GATUN_HERMITIAN)) {
      return {has(GATUN_UNIT) ? 1 : get(row, row).re};
    }
    const bool mirror = has(row < column ? GATUN_LOWER : GATUN_UPPER);
    const Number found = mirror ? get(column, row) : get(row, column);
    return has(GATUN_CONJUGATE) != (mirror && has(GATUN_HERMITIAN)) ? found.conjugate() : found;
  }

 private:
  [[nodiscard]] Index packed_offset(Index row, Index column) const;
};

// An operand's memory, from its lowest stored element to its highest, against a guard page. All
// else in it and around it is canaries.
class Storage {
 public:
  Storage() = default;
  // Every element starts as a canary.
  Storage(Buffer& buffer, const Operand& layout, Placement placement = Placement::any());
  Storage(Buffer& buffer, const Storage& source, Placement placement = Placement::any());

  // No memory at all, for an operand that must not be touched.
  static Storage forbidden(const Operand& layout);

  [[nodiscard]] const Operand& operand() const { return operand_; }
  [[nodiscard]] Index bytes() const { return bytes_; }

  void erase() const;
  [[nodiscard]] bool margins_intact() const;
  // Whether all the stored elements have been written, and nothing else. They must not overlap.
  [[nodiscard]] bool only_elements_written() const;
  [[nodiscard]] bool is_copy_of(const Storage& other) const;
  // The same, but NaNs are all alike.
  [[nodiscard]] bool has_bits_of(const Storage& other) const;

 private:
  void place(Buffer& buffer, Index lowest_offset, Placement placement);
  void erase(Index first, Index end) const;
  [[nodiscard]] Index written(Index first, Index end) const;

  Operand operand_ = {GATUN_F32, GATUN_GENERAL, 0, 0, {}};
  char* lowest_ = nullptr;
  Index bytes_ = 0;
  Index before_ = 0;
  Index after_ = 0;
};

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_OPERAND_H
