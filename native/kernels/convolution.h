// The kernels of convolution and pooling. docs/layers.md explains the method.
#ifndef GATUN_KERNELS_CONVOLUTION_H
#define GATUN_KERNELS_CONVOLUTION_H

#include "kernels/view.h"

namespace gatun {

// Where a pixel's window starts and where its results go, in bytes.
struct Pixel {
  Index input;
  Index output;
};

// One of the loops over a window. The steps are in bytes, and the weights' is positive.
struct Loop {
  Index count;
  Index input_step;
  Index weight_step;
};

// Lines to prefetch, one for each term of each tile. They may lie anywhere.
struct Stream {
  const char* next;
  Index step;
  bool follows_pixels;  // each tile starts anew, at `next` moved by its last pixel's input
};

// Pixels whose windows have one shape. Each gets `vectors` whole vectors of results. A result is
// formed from nothing, in the order of the loops, and is then joined to what its output holds. Its
// bits do not depend on the other pixels.
struct Sweep {
  const Pixel* pixels;
  Index count;
  Index vectors;
  Loop loops[3];  // the outermost first
  const char* input;
  char* output;
  // The weights of a term are `vectors` vectors, and the first are at `weights` + `first_weight`.
  // Pooling has none, and numbers its taps by that offset.
  const char* weights;
  Index first_weight;
  bool is_first;     // the output holds nothing yet
  const char* bias;  // for sums of products: what the first sweep adds in its place
  bool rectifies;    // for sums of products: ends with relu
  Index divisor;     // for `add`
  Index marks;       // for `mark` and `route`: the bytes from a value to its tap's number
  Stream later;
};

using SweepKernel = void(const Sweep& sweep);

struct ConvolutionKernels {
  Index most_vectors;
  // Sums of products. Each element of the input meets all of a term's weights.
  SweepKernel* multiply;
  // The rest read vectors from the input, and each lane keeps to itself.
  SweepKernel* multiply_lanes;
  SweepKernel* add;
  SweepKernel* maximum;  // NaN if there is one
  SweepKernel* mark;     // the same, with the number of the first such tap, or of the last NaN
  SweepKernel* route;    // adds the values that are marked with their tap's number
};

// The most pixels that a kernel takes at a time.
constexpr Index kTilePixels = 6;

struct ConvolutionSet {
  ConvolutionKernels f32;
  ConvolutionKernels f64;
};

}  // namespace gatun

#endif  // GATUN_KERNELS_CONVOLUTION_H
