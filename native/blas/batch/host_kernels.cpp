#include "blas/batch/host_kernels.h"

namespace gatun {
namespace {

constexpr Index kHints = 8;

// A sequence's addresses in order, with the choice between stride and list made at compile time.
template <class Byte, bool kListed>
class Cursor {
 public:
  GATUN_INLINE Cursor(const Sequence<Byte>& sequence, Index first)
      : place_(kListed ? sequence.origin : sequence.origin + first * sequence.unit),
        offsets_(kListed ? sequence.offsets + first : nullptr),
        unit_(sequence.unit) {}

  GATUN_INLINE Byte* next() {
    if constexpr (kListed) {
      return place_ + *offsets_++ * unit_;
    }
    Byte* const here = place_;
    place_ += unit_;
    return here;
  }

 private:
  Byte* place_;
  const Index* offsets_;
  Index unit_;
};

template <int kListed>
void fill(gatun_entry* table, const Entries& entries, Range range) {
  Cursor<const char, (kListed & 1) != 0> a(entries.a, range.first);
  Cursor<const char, (kListed & 2) != 0> b(entries.b, range.first);
  Cursor<char, (kListed & 4) != 0> c(entries.c, range.first);
#pragma GCC unroll 2
  for (Index i = 0; i < range.count; ++i) {
    table[i].a = a.next();
    table[i].b = b.next();
    table[i].c = c.next();
  }
}

}  // namespace

void run_table(EntryKernel& kernel, const Entries& entries, Range range, Index end, double alpha,
               double beta) {
  static constexpr decltype(&fill<0>) kFills[] = {fill<0>, fill<1>, fill<2>, fill<3>,
                                                  fill<4>, fill<5>, fill<6>, fill<7>};
  gatun_entry table[kTableEntries + kHints];
  const int listed = (entries.a.is_listed() ? 1 : 0) | (entries.b.is_listed() ? 2 : 0) |
                     (entries.c.is_listed() ? 4 : 0);
  const Index known = smaller(range.count + kHints, end - range.first);
  kFills[listed](table, entries, {range.first, known});
  const Operands last = entries.at(range.first + known - 1);
  for (Index i = known; i < range.count + kHints; ++i) {
    table[i].a = last.a;
    table[i].b = last.b;
    table[i].c = last.c;
  }
  kernel(table, range.count, alpha, beta);
}

}  // namespace gatun
