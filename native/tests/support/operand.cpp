#include "support/operand.h"

namespace gatun::test {
namespace {

constexpr Index kMarginBytes = 128;

template <class T>
void erase_parts(char* first, const char* end) {
  for (; first != end; first += sizeof(T)) {
    store(first, Encoding<T>::kCanary);
  }
}

template <class T>
Index written_parts(const char* first, const char* end) {
  Index count = 0;
  for (; first != end; first += sizeof(T)) {
    count += load<typename Encoding<T>::Bits>(first) != Encoding<T>::kCanary ? 1 : 0;
  }
  return count;
}

template <class T>
bool same_parts(const char* x, const char* y, Index bytes) {
  for (Index i = 0; i < bytes; i += sizeof(T)) {
    if (!same_bits(load<T>(x + i), load<T>(y + i))) {
      return false;
    }
  }
  return true;
}

}  // namespace

Operand Operand::transposed() const {
  const Index exchanged = (has(kTriangle) ? kTriangle : 0) | (has(kPacked) ? kPacked : 0);
  return {type, form ^ exchanged, columns, rows, strides.transposed(), above, below, data};
}

Operand Operand::conjugated(bool really) const {
  Operand view = *this;
  view.form ^= really ? GATUN_CONJUGATE : 0;
  return view;
}

Index Operand::packed_offset(Index row, Index column) const {
  const bool by_columns = has(GATUN_PACKED_COLUMNS);
  const Index line = by_columns ? column : row;
  const Index along = by_columns ? row : column;
  const bool lines_grow = has(GATUN_UPPER) == by_columns;
  return along + line * (lines_grow ? line + 1 : 2 * rows - line - 1) / 2;
}

void Operand::set(Index row, Index column, Number value) const {
  char* const first = at(row, column);
  const auto set_part = [&](Index which, double part) {
    if (is_single(type)) {
      store(first + 4 * which, static_cast<float>(part));
    } else {
      store(first + 8 * which, part);
    }
  };
  set_part(0, value.re);
  if (is_complex(type) && (row != column || !has(GATUN_HERMITIAN))) {
    set_part(1, value.im);
  }
}

Storage::Storage(Buffer& buffer, const Operand& layout, Placement placement) : operand_(layout) {
  Index lowest = 0;
  Index highest = -1;
  for (Index column = 0; column < layout.columns; ++column) {
    if (const Range range = layout.stored(column); range.count() > 0) {
      const Index top = layout.offset(range.first, column);
      const Index bottom = layout.offset(range.end - 1, column);
      const bool is_first = highest < lowest;
      lowest = smaller(smaller(top, bottom), is_first ? top : lowest);
      highest = larger(larger(top, bottom), is_first ? top : highest);
    }
  }
  bytes_ = (highest - lowest + 1) * layout.element_bytes();
  place(buffer, lowest * layout.element_bytes(), placement);
  erase();
}

Storage::Storage(Buffer& buffer, const Storage& source, Placement placement) : Storage(source) {
  if (source.lowest_ != nullptr) {
    place(buffer, source.lowest_ - source.operand_.data, placement);
    __builtin_memcpy(lowest_, source.lowest_, bytes_);
  }
}

Storage Storage::forbidden(const Operand& layout) {
  Storage storage;
  storage.operand_ = layout;
  storage.operand_.data = forbidden_address();
  return storage;
}

void Storage::place(Buffer& buffer, Index lowest_offset, Placement placement) {
  const Plot plot = buffer.place(bytes_, placement);
  const Index part = operand_.part_bytes();
  before_ = smaller(plot.room_before, kMarginBytes) / part * part;
  after_ = smaller(plot.room_after, kMarginBytes) / part * part;
  lowest_ = plot.first;
  operand_.data = lowest_ - lowest_offset;
  erase(-before_, 0);
  erase(bytes_, bytes_ + after_);
}

void Storage::erase(Index first, Index end) const {
  (is_single(operand_.type) ? erase_parts<float> : erase_parts<double>)(lowest_ + first,
                                                                        lowest_ + end);
}

Index Storage::written(Index first, Index end) const {
  return (is_single(operand_.type) ? written_parts<float> : written_parts<double>)(lowest_ + first,
                                                                                   lowest_ + end);
}

void Storage::erase() const { erase(0, bytes_); }

bool Storage::margins_intact() const {
  return written(-before_, 0) + written(bytes_, bytes_ + after_) == 0;
}

bool Storage::only_elements_written() const {
  Index elements = 0;
  for (Index column = 0; column < operand_.columns; ++column) {
    elements += operand_.stored(column).count();
  }
  return written(0, bytes_) * operand_.part_bytes() ==
         smaller(elements * operand_.element_bytes(), bytes_);
}

bool Storage::is_copy_of(const Storage& other) const {
  using Word = unsigned long long;
  Word differences = 0;
  Index i = 0;
  for (; i + 8 <= bytes_; i += 8) {
    differences |= load<Word>(lowest_ + i) ^ load<Word>(other.lowest_ + i);
  }
  return differences == 0 &&
         (i == bytes_ || load<unsigned>(lowest_ + i) == load<unsigned>(other.lowest_ + i));
}

bool Storage::has_bits_of(const Storage& other) const {
  return is_copy_of(other) ||
         (is_single(operand_.type) ? same_parts<float> : same_parts<double>)(lowest_, other.lowest_,
                                                                             bytes_);
}

}  // namespace gatun::test
