#include "blas/contraction/box_copy.h"

namespace gatun::contraction {
namespace {

// A plane with fewer elements does not repay a call of the kernel.
constexpr Index kLeastPlane = 32;
constexpr Index kMostListed = 128;
constexpr Index kLinesAhead = 128;
// A larger plane is its own guide.
constexpr Index kMostFetched = 512;

}  // namespace

// Steps through the loops from one on.
class BoxCopy::Odometer {
 public:
  Odometer(const BoxCopy& copy, int first)
      : loops_(copy.loops_ + first), count_(copy.count_ - first) {
    for (int i = 0; i < count_; ++i) {
      left_[i] = loops_[i].extent;
    }
  }

  [[nodiscard]] Index offset(int side) const { return offsets_[side]; }

  // Returns false when it is back at the start.
  bool advance() {
    for (int i = 0; i < count_; ++i) {
      const Loop& loop = loops_[i];
      const bool goes_on = --left_[i] != 0;
      const Index steps = goes_on ? 1 : 1 - loop.extent;
      offsets_[kTensor] += steps * loop.strides[kTensor];
      offsets_[kBlock] += steps * loop.strides[kBlock];
      offsets_[kRow] += steps * loop.strides[kRow];
      if (goes_on) {
        return true;
      }
      left_[i] = loop.extent;
    }
    return false;
  }

 private:
  const Loop* loops_;
  int count_;
  Index offsets_[3] = {0, 0, 0};
  Index left_[kMostLoops];
};

void BoxCopy::add(Index extent, Index tensor_stride, Index block_stride, Index rows) {
  if (count_ > 0) {
    Loop& last = loops_[count_ - 1];
    if (tensor_stride == last.extent * last.strides[kTensor] &&
        block_stride == last.extent * last.strides[kBlock] &&
        rows == last.extent * last.strides[kRow]) {
      last.extent *= extent;
      return;
    }
  }
  if (extent > 1 || count_ == 0) {
    loops_[count_++] = {extent, {tensor_stride, block_stride, rows}};
  }
}

// The loops after the first follow the tensor's memory, but a plane cannot go across by rows.
void BoxCopy::order_loops() {
  add(1, 0, 0);
  loops_[count_++] = {1, {__LONG_LONG_MAX__, 0, 0}};
  const auto distance = [&](int i) { return magnitude(loops_[i].strides[kTensor]); };
  for (int i = 2; i < count_; ++i) {
    for (int j = i; j > 1 && distance(j) < distance(j - 1); --j) {
      exchange(loops_[j], loops_[j - 1]);
    }
  }
  loops_[count_ - 1].strides[kTensor] = 0;
  int across = 1;
  while (loops_[across].strides[kRow] != 0) {
    ++across;
  }
  for (; across > 1; --across) {
    exchange(loops_[across], loops_[across - 1]);
  }
}

// The plane starts at a row of the panels, which need not be the first of one.
void BoxCopy::copy_to_panels(PanelCopy& plane, Index row) const {
  const Index within = row % panel_rows_;
  const Index rows = loops_[0].extent;
  const Index head = within == 0 ? 0 : smaller(rows, panel_rows_ - within);
  char* const panel = plane.target.data + row / panel_rows_ * panel_stride_;
  plane.target.strides.row = kernels_.element_bytes;
  if (head > 0) {
    plane.rows = head;
    plane.target.data = panel + within * kernels_.element_bytes;
    kernels_.copy(plane);
  }
  if (head < rows) {
    plane.rows = rows - head;
    plane.source.data = plane.source.at(head, 0);
    plane.target.data = head > 0 ? panel + panel_stride_ : panel;
    kernels_.copy(plane);
  }
}

// The kernel and the hardware prefetch within a plane, but cannot know where the next ones lie.
void BoxCopy::copy_planes(Side source, const char* from, char* to) const {
  const int target = 1 - source;
  const Loop& down = loops_[0];
  const Loop& across = loops_[1];
  PanelCopy plane = {down.extent,
                     across.extent,
                     {from, {down.strides[source], across.strides[source]}},
                     {to, {down.strides[target], across.strides[target]}},
                     panel_rows_ != 0 ? panel_rows_ : down.extent,
                     panel_stride_};

  const char* const tensor = source == kTensor ? from : to;
  const bool runs_down = down.strides[kTensor] == kernels_.element_bytes;
  const Loop& run = runs_down ? down : across;
  const Loop& runs = runs_down ? across : down;
  const Index run_bytes = run.extent * kernels_.element_bytes;
  const Index lines = runs.extent * divide_up(run_bytes, kLine);
  bool fetches = is_far_ && run.strides[kTensor] == kernels_.element_bytes && lines <= kMostFetched;
  Odometer ahead(*this, 2);
  Odometer now(*this, 2);
  Index fetched = 0;
  do {
    for (; fetches && fetched < kLinesAhead + lines; fetched += lines) {
      fetch_runs(tensor + ahead.offset(kTensor), run_bytes, runs.extent, runs.strides[kTensor]);
      fetches = ahead.advance();
    }
    fetched -= lines;
    plane.source.data = from + now.offset(source);
    plane.target.data = to + now.offset(target);
    if (panel_rows_ != 0) {
      copy_to_panels(plane, now.offset(kRow));
    } else {
      kernels_.copy(plane);
    }
  } while (now.advance());
}

// Lists the places of the innermost loops' elements once, and goes by the list.
template <class Word>
[[gnu::noinline]] void BoxCopy::copy_elements(Side source, const char* from, char* to) const {
  const int target = 1 - source;
  Index sources[kMostListed];
  Index targets[kMostListed];
  sources[0] = 0;
  targets[0] = 0;
  Index listed = 1;
  int inner = 0;
  for (; inner < count_ && listed * loops_[inner].extent <= kMostListed; ++inner) {
    const Loop& loop = loops_[inner];
    for (Index i = listed; i < listed * loop.extent; ++i) {
      sources[i] = sources[i - listed] + loop.strides[source];
      targets[i] = targets[i - listed] + loop.strides[target];
    }
    listed *= loop.extent;
  }
  Odometer now(*this, inner);
  do {
    const char* const first_source = from + now.offset(source);
    char* const first_target = to + now.offset(target);
    for (Index i = 0; i < listed; ++i) {
      // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): all were listed above
      __builtin_memcpy(first_target + targets[i], first_source + sources[i], sizeof(Word));
    }
  } while (now.advance());
}

void BoxCopy::run(Side source, const char* from, char* to) {
  order_loops();
  if (panel_rows_ != 0 || count_ <= 3 || loops_[0].extent * loops_[1].extent >= kLeastPlane) {
    copy_planes(source, from, to);
  } else if (kernels_.element_bytes == sizeof(float)) {
    copy_elements<float>(source, from, to);
  } else {
    copy_elements<double>(source, from, to);
  }
}

}  // namespace gatun::contraction
