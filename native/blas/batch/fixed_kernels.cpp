#include "blas/batch/fixed_kernels.h"

#include "blas/tile_walk.h"

namespace gatun {
namespace {

constexpr Index kLineBytes = 64;
// A larger A leaves the first cache between uses, and repays packing.
constexpr Index kMostBytesOfPlainA = 32LL * 1024;

// The batch as the microkernels see it, with the vectors down C's columns.
struct Oriented {
  GemmProblem p;
  const Sequence<const char>& a;
  const Sequence<const char>& b;
};

GATUN_INLINE GemmProblem oriented(const Kernels& kernels, const GemmProblem& entry) {
  return runs_along_rows(entry, kernels.element_bytes) ? entry.transposed() : entry;
}

GATUN_INLINE Oriented oriented(const Kernels& kernels, const GemmProblem& entry,
                               const Entries& entries) {
  const bool turns = runs_along_rows(entry, kernels.element_bytes);
  return {oriented(kernels, entry), turns ? entries.b : entries.a, turns ? entries.a : entries.b};
}

// The strides of a copy of A, whose columns are whole vectors.
GATUN_INLINE Strides padded(const Kernels& kernels, Index rows) {
  return {kernels.element_bytes,
          ((rows + kernels.lanes - 1) & -kernels.lanes) * kernels.element_bytes};
}

bool packs_a(const Kernels& kernels, const GemmProblem& p) {
  return p.m * p.k * kernels.element_bytes > kMostBytesOfPlainA && p.n > 2 * kMaxTileColumns;
}

// Whether the entries seem to lie so close together that they may well be in cache.
template <class Byte>
bool is_near(const Sequence<Byte>& sequence, Range range) {
  constexpr Index kMostBytesApart = 128LL * 1024;
  const Index last = range.first + range.count - 1;
  const Byte* const middle = sequence.at((range.first + last) / 2);
  return magnitude(sequence.at(range.first) - middle) + magnitude(sequence.at(last) - middle) <=
         kMostBytesApart;
}

// Fetches the start of an entry to come. Entries that lie close in order are left to the hardware.
class Prefetcher {
 public:
  template <class Byte>
  Prefetcher(const Sequence<Byte>& sequence, Range range, Index rows, Index columns,
             Strides strides)
      : origin_(sequence.origin), offsets_(sequence.offsets), unit_(sequence.unit) {
    constexpr Index kMostLines = 16;
    const Index down = (rows - 1) * strides.row;
    const Index across = (columns - 1) * strides.column;
    const Index span = magnitude(down) + magnitude(across) + kLineBytes;
    if (rows == 0 || columns == 0 || is_near(sequence, range) ||
        (!sequence.is_listed() && magnitude(unit_) <= span)) {
      return;
    }
    if (span <= kMostLines * kLineBytes) {
      origin_ += smaller(down, 0) + smaller(across, 0);
      lines_ = span / kLineBytes + (span > kLineBytes ? 1 : 0);
      return;
    }
    const bool by_columns = magnitude(across) > magnitude(down);
    step_ = by_columns ? strides.column : strides.row;
    lines_ = smaller(by_columns ? columns : rows, kMostLines);
  }

  [[nodiscard]] Index lines() const { return lines_; }

  GATUN_INLINE void fetch(Index entry) const {
    if (lines_ == 0) {
      return;
    }
    const char* const first = origin_ + (offsets_ != nullptr ? offsets_[entry] : entry) * unit_;
    for (Index line = 0; line < lines_; ++line) {
      __builtin_prefetch(first + line * step_);
    }
  }

 private:
  const char* origin_;
  const Index* offsets_;
  Index unit_;
  Index step_ = kLineBytes;
  Index lines_ = 0;
};

// Visits each entry, having asked for the operands of a later one.
class Lookahead {
 public:
  Lookahead(const Oriented& batch, const Sequence<char>& c, Range range)
      : range_(range),
        a_(batch.a, range, batch.p.m, batch.p.k, batch.p.a),
        b_(batch.b, range, batch.p.k, batch.p.n, batch.p.b),
        c_(c, range, batch.p.m, batch.p.n, batch.p.c) {}

  [[nodiscard]] Index lines() const { return a_.lines() + b_.lines() + c_.lines(); }

  template <class Visit>
  GATUN_INLINE void walk(Visit visit) const {
    // About as many lines are on their way as a core can wait for.
    const Index ahead = lines() <= 6 ? 8 : lines() <= 16 ? 3 : 1;
    const Index end = range_.first + range_.count;
    for (Index i = range_.first; i < end; ++i) {
      if (i + ahead < end) {
        a_.fetch(i + ahead);
        b_.fetch(i + ahead);
        c_.fetch(i + ahead);
      }
      visit(i);
    }
  }

 private:
  Range range_;
  Prefetcher a_;
  Prefetcher b_;
  Prefetcher c_;
};

}  // namespace

Index room_to_multiply(const Kernels& kernels, const GemmProblem& entry) {
  const GemmProblem p = oriented(kernels, entry);
  if (p.a.row != kernels.element_bytes) {
    return padded(kernels, p.m).column * p.k;
  }
  return packs_a(kernels, p) ? (p.m * kernels.element_bytes + kMaxTileColumnBytes) * p.k : 0;
}

void multiply_each(const Kernels& kernels, const GemmProblem& entry, const Entries& entries,
                   Range range, char* room) {
  const Oriented batch = oriented(kernels, entry, entries);
  const GemmProblem& p = batch.p;
  const Microkernel& kernel = kernel_for(kernels, p.m, p.n);
  const Lookahead lookahead(batch, entries.c, range);
  const bool turns_a = p.a.row != kernels.element_bytes;
  const Strides a_strides = turns_a ? padded(kernels, p.m) : p.a;
  Product product = {p.m,           p.n, p.k, p.alpha, p.beta, {room, a_strides}, {nullptr, p.b},
                     {nullptr, p.c}};
  Panels panels = Panels::in_place(kernels, kernel, product);
  panels.a_copy = !turns_a && packs_a(kernels, p) ? room : nullptr;

  const char* turned = nullptr;
  const auto a_of = [&](Index i) -> const char* {
    const char* const a = batch.a.at(i);
    if (turns_a && a != turned) {
      copy_block(kernels, p.m, p.k, {a, p.a}, {room, a_strides});
      turned = a;
    }
    return turns_a ? room : a;
  };

  if (p.m > kernel.rows || p.n > kernel.columns || p.c.row != kernels.element_bytes) {
    lookahead.walk([&](Index i) {
      product.a.data = a_of(i);
      product.b.data = batch.b.at(i);
      product.c.data = entries.c.at(i);
      walk_tiles(kernels, kernel, product, panels);
    });
    return;
  }

  Tile tile = lone_tile(product);
  const auto run_from = [&](Index i) {
    tile.a = a_of(i);
    tile.b = batch.b.at(i);
    tile.c = entries.c.at(i);
    kernel.run(&tile);
  };
  const bool listed = batch.a.is_listed() || batch.b.is_listed() || entries.c.is_listed();
  if (listed || lookahead.lines() != 0 || (turns_a && batch.a.unit != 0)) {
    lookahead.walk(run_from);
    return;
  }
  tile.more = range.count - 1;
  tile.a_advance = batch.a.unit;
  tile.b_advance = batch.b.unit;
  tile.c_advance = entries.c.unit;
  run_from(range.first);
}

Index room_side_by_side(const Kernels& kernels, const GemmProblem& entry, Index count) {
  const GemmProblem p = oriented(kernels, entry);
  return (padded(kernels, p.m).column + p.n * kernels.element_bytes) * p.k * count;
}

void multiply_side_by_side(const Kernels& kernels, const GemmProblem& entry, const Entries& entries,
                           Range range, char* room) {
  const Oriented batch = oriented(kernels, entry, entries);
  const GemmProblem& p = batch.p;
  const Index element = kernels.element_bytes;
  const Index depth = p.k * range.count;
  // An operand may be side by side already.
  const auto follows_on = [&](const Sequence<const char>& input, Index step) {
    return range.count == 1 || (!input.is_listed() && input.unit == p.k * step);
  };
  const bool copies_a = p.a.row != element || !follows_on(batch.a, p.a.column);
  const bool copies_b = !follows_on(batch.b, p.b.row);
  const Output a = {room, padded(kernels, p.m)};
  // B keeps its order, as a copy is faster than a transpose.
  const bool b_by_columns = p.b.row == element && p.k >= p.n;
  const Output b = {a.at(0, depth), b_by_columns ? Strides{element, depth * element}
                                                 : Strides{p.n * element, element}};
  Lookahead(batch, entries.c, range).walk([&](Index i) {
    const Index at = (i - range.first) * p.k;
    if (copies_a) {
      copy_block(kernels, p.m, p.k, {batch.a.at(i), p.a}, a.from(0, at));
    }
    if (copies_b) {
      copy_block(kernels, p.k, p.n, {batch.b.at(i), p.b}, b.from(at, 0));
    }
  });
  const Product product = {
      p.m,
      p.n,
      depth,
      p.alpha,
      p.beta,
      copies_a ? Input{a.data, a.strides} : Input{batch.a.at(range.first), p.a},
      copies_b ? Input{b.data, b.strides} : Input{batch.b.at(range.first), p.b},
      {entries.c.origin, p.c}};
  const Microkernel& kernel = kernel_for(kernels, p.m, p.n);
  walk_tiles(kernels, kernel, product, Panels::in_place(kernels, kernel, product));
}

}  // namespace gatun
