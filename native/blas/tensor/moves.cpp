#include "blas/tensor/moves.h"

#include "kernels/generic/element.h"

namespace gatun::tensor {
namespace {

template <class Word, bool kGathers>
void move_by_table(char* tile, const Index* table, char* run, Index count) {
#pragma GCC unroll 4
  for (Index i = 0; i < count; ++i, run += sizeof(Word)) {
    char* const place = tile + table[i];
    store(kGathers ? run : place, load<Word>(kGathers ? place : run));
  }
}

template <bool kGathers>
void move_evenly(const KernelSet& set, const Move& move, Index first_row, Index rows) {
  const Output tile = {move.tile + move.outer.offset(first_row),
                       {move.inner.stride, move.outer.stride}};
  const Output runs = {move.runs + first_row * move.pitch, {move.element_bytes, move.pitch}};
  const Output& from = kGathers ? tile : runs;
  (move.element_bytes == 4 ? set.f32 : set.f64)
      .copy({move.inner.count,
             rows,
             {from.data, from.strides},
             kGathers ? runs : tile,
             move.inner.count,
             0});
}

template <bool kGathers>
void move_tile(const KernelSet& set, const Move& move) {
  if (move.inner.table == nullptr && move.outer.table == nullptr) {
    move_evenly<kGathers>(set, move, 0, move.outer.count);
    return;
  }
  for (Index row = 0; row < move.outer.count; ++row) {
    if (move.inner.table == nullptr) {
      move_evenly<kGathers>(set, move, row, 1);
    } else {
      (move.element_bytes == 4
           ? move_by_table<unsigned, kGathers>
           : move_by_table<Index, kGathers>)(move.tile + move.outer.offset(row), move.inner.table,
                                             move.runs + row * move.pitch, move.inner.count);
    }
  }
}

}  // namespace

void gather(const KernelSet& set, const Move& move) { move_tile<true>(set, move); }

void scatter(const KernelSet& set, const Move& move) { move_tile<false>(set, move); }

}  // namespace gatun::tensor
