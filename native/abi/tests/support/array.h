// A vector or matrix in any of the BLAS's storage schemes, between two protected pages.
#ifndef GATUN_ABI_TESTS_SUPPORT_ARRAY_H
#define GATUN_ABI_TESTS_SUPPORT_ARRAY_H

#include <algorithm>
#include <climits>
#include <complex>

namespace gatun::test {

using Index = long long;
using Number = std::complex<double>;

struct Shape {
  enum Storage { kVector, kFull, kBand, kPacked };

  Storage storage = kVector;
  Index rows = 0;
  Index columns = 1;
  Index below = INT_MAX;  // how many diagonals are stored under the main one
  Index above = INT_MAX;
  bool by_rows = false;
  Index step = 1;  // the increment or the leading dimension

  Index least_leading_dimension() const;
  Index place(Index row, Index column) const;
  Index extent() const;

  template <class Visit>
  void each(Visit visit) const {
    for (Index column = 0; column < columns; ++column) {
      const Index last = std::min(rows - 1, column + below);
      for (Index row = std::max(0LL, column - above); row <= last; ++row) {
        visit(row, column);
      }
    }
  }
};

// Until it is set, every byte is part of a NaN, unless the array is too large to fill.
class Array {
 public:
  // It begins `offset` parts after a protected page or, if that is negative, ends at one.
  Array(const Shape& shape, bool single, bool complex, int offset);
  Array(const Array& other) : Array(other, other.offset_) {}
  Array(const Array& other, int offset);
  Array& operator=(const Array&) = delete;
  ~Array();

  const Shape& shape() const { return shape_; }
  char* data() const { return data_; }
  Index bytes() const { return bytes_; }
  Index elements() const { return bytes_ / element_bytes(); }
  Index element_bytes() const { return Index{single_ ? 4 : 8} * (complex_ ? 2 : 1); }

  Number at(Index place) const;
  Number get(Index row, Index column = 0) const { return at(shape_.place(row, column)); }
  void set(Index row, Index column, Number value);

 private:
  Shape shape_;
  bool single_;
  bool complex_;
  int offset_;
  Index bytes_;
  Index open_bytes_;
  char* open_;
  char* data_;
};

}  // namespace gatun::test

#endif  // GATUN_ABI_TESTS_SUPPORT_ARRAY_H
