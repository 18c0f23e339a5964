#include "blas/contraction/box_copy.h"

namespace gatun::contraction {
namespace {

// A plane with fewer elements does not repay a call of the kernel.
constexpr Index kLeastPlane = 32;
constexpr Index kMostListed = 128;

}  // namespace

void BoxCopy::add(Index extent, Index tensor_stride, Index block_stride) {
  if (count_ > (panel_rows_ != 0 ? 1 : 0)) {
    Loop& last = loops_[count_ - 1];
    if (tensor_stride == last.extent * last.from && block_stride == last.extent * last.to) {
      last.extent *= extent;
      return;
    }
  }
  if (extent > 1 || count_ == 0) {
    loops_[count_++] = {extent, tensor_stride, block_stride, 0};
  }
}

// The loops after the first follow the tensor's memory, which is the far side.
void BoxCopy::order_loops() {
  while (count_ < 2) {
    loops_[count_++] = {1, 0, 0, 0};
  }
  for (int i = 2; i < count_; ++i) {
    for (int j = i; j > 1 && magnitude(loops_[j].from) < magnitude(loops_[j - 1].from); --j) {
      const Loop moved = loops_[j];
      loops_[j] = loops_[j - 1];
      loops_[j - 1] = moved;
    }
  }
}

// Steps the loops from `first` on. Returns false when they are back at the start.
GATUN_INLINE bool BoxCopy::advance(int first, Index& from, Index& to) {
  for (int i = first; i < count_; ++i) {
    Loop& loop = loops_[i];
    if (++loop.index < loop.extent) {
      from += loop.from;
      to += loop.to;
      return true;
    }
    loop.index = 0;
    from -= (loop.extent - 1) * loop.from;
    to -= (loop.extent - 1) * loop.to;
  }
  return false;
}

void BoxCopy::copy_planes(const Kernels& kernels, bool /*gathers*/, const char* from, char* to) {
  const Loop& down = loops_[0];
  const Loop& across = loops_[1];
  PanelCopy plane = {down.extent,
                     across.extent,
                     {from, {down.from, across.from}},
                     {to, {down.to, across.to}},
                     panel_rows_ != 0 ? panel_rows_ : down.extent,
                     panel_stride_};
  Index source = 0;
  Index target = 0;
  do {
    plane.source.data = from + source;
    plane.target.data = to + target;
    kernels.copy(plane);
  } while (advance(2, source, target));
}

// Lists the places of the innermost loops' elements once, and goes by the list.
template <class Word>
[[gnu::noinline]] void BoxCopy::copy_elements(const char* from, char* to) {
  Index sources[kMostListed];
  Index targets[kMostListed];
  sources[0] = 0;
  targets[0] = 0;
  Index listed = 1;
  int inner = 0;
  for (; inner < count_ && listed * loops_[inner].extent <= kMostListed; ++inner) {
    const Loop& loop = loops_[inner];
    for (Index i = listed; i < listed * loop.extent; ++i) {
      sources[i] = sources[i - listed] + loop.from;
      targets[i] = targets[i - listed] + loop.to;
    }
    listed *= loop.extent;
  }
  Index source = 0;
  Index target = 0;
  do {
    for (Index i = 0; i < listed; ++i) {
      __builtin_memcpy(to + target + targets[i], from + source + sources[i], sizeof(Word));
    }
  } while (advance(inner, source, target));
}

void BoxCopy::run(const Kernels& kernels, bool gathers, const char* from, char* to) {
  order_loops();
  for (int i = 0; i < count_ && !gathers; ++i) {
    const Index tensor_stride = loops_[i].from;
    loops_[i].from = loops_[i].to;
    loops_[i].to = tensor_stride;
  }
  const bool is_cut = panel_rows_ != 0 && loops_[0].extent > panel_rows_;
  if (is_cut || count_ == 2 || loops_[0].extent * loops_[1].extent >= kLeastPlane) {
    copy_planes(kernels, gathers, from, to);
  } else if (kernels.element_bytes == sizeof(float)) {
    copy_elements<float>(from, to);
  } else {
    copy_elements<double>(from, to);
  }
}

}  // namespace gatun::contraction
