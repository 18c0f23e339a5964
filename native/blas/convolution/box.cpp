#include "blas/convolution/box.h"

#include "kernels/generic/element.h"

namespace gatun::convolution {

// An axis that carries on from another on both sides joins it.
void Box::add(Index count, Index source_stride, Index target_stride) {
  is_empty_ = is_empty_ || count <= 0;
  if (count <= 1) {
    return;
  }
  for (int i = 0; i < rank_; ++i) {
    const Side side = sides_[i];
    const bool is_inner =
        side.source == count * source_stride && side.target == count * target_stride;
    if (is_inner ||
        (source_stride == side.count * side.source && target_stride == side.count * side.target)) {
      sides_[i] = sides_[--rank_];
      add(count * side.count, is_inner ? source_stride : side.source,
          is_inner ? target_stride : side.target);
      return;
    }
  }
  sides_[rank_++] = {count, source_stride, target_stride};
}

Box::Side Box::take(Index Side::* stride, Index element_bytes) {
  if (rank_ == 0) {
    return {1, element_bytes, element_bytes};
  }
  int least = 0;
  for (int i = 1; i < rank_; ++i) {
    least = magnitude(sides_[i].*stride) < magnitude(sides_[least].*stride) ? i : least;
  }
  const Side side = sides_[least];
  sides_[least] = sides_[--rank_];
  return side;
}

void Box::copy(const Kernels& kernels, const char* source, char* target) {
  if (is_empty_) {
    return;
  }
  const Side down = take(&Side::target, kernels.element_bytes);
  const Side across = take(&Side::source, kernels.element_bytes);
  const Side inner = take(&Side::source, 0);
  const Side middle = take(&Side::source, 0);
  const Side outer = take(&Side::source, 0);
  for (Index i = 0; i < outer.count; ++i) {
    for (Index j = 0; j < middle.count; ++j) {
      for (Index k = 0; k < inner.count; ++k) {
        const char* from = source + i * outer.source + j * middle.source + k * inner.source;
        char* to = target + i * outer.target + j * middle.target + k * inner.target;
        kernels.copy({down.count,
                      across.count,
                      {from, {down.source, across.source}},
                      {to, {down.target, across.target}},
                      down.count,
                      0});
      }
    }
  }
}

void fill_with_zeros(char* target, Index bytes) {
  using Zeros [[gnu::vector_size(16)]] = int;
  for (const char* end = target + bytes; target < end; advance(target, sizeof(Zeros))) {
    store(target, Zeros{});
  }
}

}  // namespace gatun::convolution
