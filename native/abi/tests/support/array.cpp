#include "support/array.h"

#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <map>

#include "support/expect.h"

namespace gatun::test {
namespace {

constexpr Index kSparseBytes = 1LL << 30;

// By size. Faulting in fresh pages would take most of a test's time.
thread_local std::multimap<Index, char*> spare_pages;

Index page_bytes() { return sysconf(_SC_PAGESIZE); }

char* take_pages(Index bytes) {
  if (const auto spare = spare_pages.extract(bytes)) {
    return spare.mapped();
  }
  void* mapping = mmap(nullptr, bytes + 2 * page_bytes(), PROT_NONE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  expect(mapping != MAP_FAILED, "cannot map an array");
  char* open = static_cast<char*>(mapping) + page_bytes();
  expect(mprotect(open, bytes, PROT_READ | PROT_WRITE) == 0, "cannot open an array's pages");
  if (bytes >= kSparseBytes) {
    madvise(open, bytes, MADV_NOHUGEPAGE);
  }
  return open;
}

}  // namespace

Index Shape::least_leading_dimension() const {
  return storage == kBand ? below + above + 1 : std::max(1LL, by_rows ? columns : rows);
}

Index Shape::place(Index row, Index column) const {
  if (storage == kVector) {
    return (step < 0 ? row - (rows - 1) : row) * step;
  }
  const Index line = by_rows ? row : column;
  const Index along = by_rows ? column : row;
  const Index before_diagonal = by_rows ? below : above;
  if (storage == kPacked) {
    return along + (before_diagonal != 0 ? line * (line + 1) : line * (2 * rows - line - 1)) / 2;
  }
  return line * step + (storage == kBand ? before_diagonal + along - line : along);
}

Index Shape::extent() const {
  if (rows <= 0 || columns <= 0) {
    return 0;
  }
  if (storage == kVector) {
    return (rows - 1) * std::abs(step) + 1;
  }
  return storage == kPacked ? rows * (rows + 1) / 2
                            : ((by_rows ? rows : columns) - 1) * step + least_leading_dimension();
}

Array::Array(const Shape& shape, bool single, bool complex, int offset)
    : shape_(shape), single_(single), complex_(complex), offset_(offset) {
  const Index skipped = std::max(0, offset) * Index{single ? 4 : 8};
  bytes_ = shape.extent() * element_bytes();
  open_bytes_ = page_bytes();
  while (open_bytes_ < skipped + bytes_) {
    open_bytes_ *= 2;
  }
  open_ = take_pages(open_bytes_);
  data_ = open_ + (offset < 0 ? open_bytes_ - bytes_ : skipped);
  if (open_bytes_ < kSparseBytes) {
    std::memset(data_, 0xff, bytes_);
  }
}

Array::Array(const Array& other, int offset)
    : Array(other.shape_, other.single_, other.complex_, offset) {
  std::memcpy(data_, other.data_, bytes_);
}

Array::~Array() { spare_pages.emplace(open_bytes_, open_); }

Number Array::at(Index place) const {
  const auto read = [this](const auto* parts) { return Number(parts[0], complex_ ? parts[1] : 0); };
  const char* element = data_ + place * element_bytes();
  return single_ ? read(reinterpret_cast<const float*>(element))
                 : read(reinterpret_cast<const double*>(element));
}

void Array::set(Index row, Index column, Number value) {
  const auto write = [this, value]<class Part>(Part* parts) {
    parts[0] = static_cast<Part>(value.real());
    if (complex_) {
      parts[1] = static_cast<Part>(value.imag());
    }
  };
  char* element = data_ + shape_.place(row, column) * element_bytes();
  single_ ? write(reinterpret_cast<float*>(element)) : write(reinterpret_cast<double*>(element));
}

}  // namespace gatun::test
