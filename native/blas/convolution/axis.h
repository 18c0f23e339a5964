// Which taps of a window meet the input, along the rows or the columns.
#ifndef GATUN_BLAS_CONVOLUTION_AXIS_H
#define GATUN_BLAS_CONVOLUTION_AXIS_H

#include "blas/task_grid.h"

namespace gatun::convolution {

// The taps that one output uses, and the input that the first of them reads.
struct Reach {
  Index first_tap;
  Index taps;
  Index input;
};

// Going forward, tap t of output o reads input o stride + t dilation - padding. Going back it reads
// (o + padding - t dilation) / stride, where that is whole. Either way, outputs that are `period`
// apart use the same taps, except near the ends.
class Axis {
 public:
  Index inputs;
  Index outputs;
  Index taps;

  void set(Index stride, Index dilation, Index padding, bool goes_back);

  [[nodiscard]] Index period() const { return goes_back_ ? stride_ : 1; }
  // From one output's input to that of the output a period later.
  [[nodiscard]] Index advance() const { return goes_back_ ? 1 : stride_; }
  // From one tap in use to the next, and between their inputs.
  [[nodiscard]] Index tap_step() const { return goes_back_ ? stride_ / common_ : 1; }
  [[nodiscard]] Index input_step() const { return goes_back_ ? -(dilation_ / common_) : dilation_; }

  [[nodiscard]] Reach reach(Index output) const;
  // Covers all that some outputs read through some taps.
  [[nodiscard]] Range inputs_of(Range some_outputs, Range some_taps) const;
  // The most that `inputs_of` can count.
  [[nodiscard]] Index span(Index output_count, Index tap_count) const;

 private:
  int stride_;
  int dilation_;
  int padding_;
  int common_;   // the greatest divisor of the stride and the dilation
  int inverse_;  // of dilation / common, modulo stride / common
  bool goes_back_;
};

}  // namespace gatun::convolution

#endif  // GATUN_BLAS_CONVOLUTION_AXIS_H
