#include "blas/convolution/axis.h"

namespace gatun::convolution {

void Axis::set(Index stride, Index dilation, Index padding, bool goes_back) {
  stride_ = static_cast<int>(stride);
  dilation_ = static_cast<int>(dilation);
  padding_ = static_cast<int>(padding);
  goes_back_ = goes_back;
  // Euclid's algorithm. Each remainder is its factor times the dilation, modulo the stride.
  Index remainder = stride;
  Index factor = 0;
  for (Index next = dilation, next_factor = 1; next != 0;) {
    const Index quotient = remainder / next;
    const Index after = remainder - quotient * next;
    const Index after_factor = factor - quotient * next_factor;
    remainder = next;
    factor = next_factor;
    next = after;
    next_factor = after_factor;
  }
  common_ = static_cast<int>(remainder);
  inverse_ = static_cast<int>(factor < 0 ? factor + stride / remainder : factor);
}

Reach Axis::reach(Index output) const {
  Index first = 0;
  Index input = output * stride_ - padding_;
  if (goes_back_) {
    const Index place = output + padding_;
    if (place % common_ != 0) {
      return {0, 0, 0};
    }
    first = place / common_ % tap_step() * inverse_ % tap_step();
    input = (place - first * dilation_) / stride_;
  }
  // Count along the walk through the input, which goes down when going back.
  const Index step = magnitude(input_step());
  const Index start = goes_back_ ? inputs - 1 - input : input;
  const Index skipped = start < 0 ? divide_up(-start, step) : 0;
  Index end = goes_back_ ? divide_up(taps - first, tap_step()) : taps;
  if (start + (end - 1) * step >= inputs) {
    end = divide_up(larger(inputs - start, 0), step);
  }
  if (end <= skipped) {
    return {0, 0, 0};
  }
  return {first + skipped * tap_step(), end - skipped, input + skipped * input_step()};
}

Range Axis::inputs_of(Range some_outputs, Range some_taps) const {
  const Index last_output = some_outputs.first + some_outputs.count - 1;
  const Index last_tap = some_taps.first + some_taps.count - 1;
  const Index low = goes_back_
                        ? divide_up(some_outputs.first + padding_ - last_tap * dilation_, stride_)
                        : some_outputs.first * stride_ + some_taps.first * dilation_ - padding_;
  const Index high = goes_back_ ? (last_output + padding_ - some_taps.first * dilation_) / stride_
                                : last_output * stride_ + last_tap * dilation_ - padding_;
  const Index first = clamp(low, inputs);
  return {first, clamp(high + 1 - first, inputs - first)};
}

Index Axis::span(Index output_count, Index tap_count) const {
  const Index distance = (output_count - 1) * advance() + (tap_count - 1) * dilation_;
  return clamp(distance / period() + 1, inputs);
}

}  // namespace gatun::convolution
