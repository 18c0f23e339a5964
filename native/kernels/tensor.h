// The kernels of the operations on tensors. docs/tensor-operations.md gives their accuracy.
//
// A run is `count` contiguous elements, which need no alignment. An output may be the very same run
// as an input. An element's result does not depend on its place in the run.
#ifndef GATUN_KERNELS_TENSOR_H
#define GATUN_KERNELS_TENSOR_H

#include "kernels/view.h"

namespace gatun {

using UnaryKernel = void(const char* x, char* out, Index count);

// Element-wise functions. All but the last two have their codes in gatun.h.
enum class Map : int {
  kCopy,
  kConvert,  // from the other real type
  kRelu,
  kGelu,
  kSigmoid,
  kTanh,
  kExp,
  kLog,
  kSqrt,
  kAdd,
  kSubtract,
  kMultiply,
  kDivide,
  kMaximum,
  kMinimum,
  kReluBack,
  kGeluBack,
  kSigmoidBack,
  kTanhBack,
  kExpOfDifference,  // exp(x - y), where x <= y
  kAffine,           // x y z + w
  kNone
};

// Runs that are `stride` bytes apart. One that repeats has a single element.
struct Runs {
  const char* data;
  Index stride;
  bool repeats;
  Index ahead = 0;  // a hint: what lies this many bytes further on will be read soon
};

struct MapBlock {
  Index rows;
  Index count;
  Runs inputs[4];
  char* out;
  Index out_stride;
  bool streams;  // whether stores may pass the caches by. Then `fence` must follow.
};

enum class Fold : int { kSum, kSumOfSquares, kMax, kArgmax, kNone };

// The most vectors that a fold takes into one result. More would lengthen the chains of a sum.
constexpr Index kMostFolded = 256;

// Folding along leaves a value for each run, and folding across one for each place in a run.
struct FoldBlock {
  Index rows;
  Index count;
  const char* x;
  Index stride;
  Index ahead;  // as in Runs
  char* values;
  char* places;  // of each first maximum, as elements. Only kArgmax writes them.
  // If not null, the maxima so far, in FP64. A place is not sought where they stand.
  const char* records;
};

// Takes the results of a fold into totals in FP64.
struct Merge {
  Index count;
  const char* values;
  const char* places;
  double first_place;  // is added to `places`
  char* totals;
  char* seconds;  // the rounding errors of the sums, or the places of the maxima
  bool is_first;  // if so, the totals hold nothing yet
};

struct TensorKernels {
  UnaryKernel* relu;
  UnaryKernel* gelu;
  UnaryKernel* sigmoid;
  UnaryKernel* tanh;
  void (*maps[static_cast<int>(Map::kNone)])(const MapBlock& block);
  void (*along[static_cast<int>(Fold::kNone)])(const FoldBlock& block);
  void (*across[static_cast<int>(Fold::kNone)])(const FoldBlock& block);
  void (*merge)(Fold fold, const Merge& merge);
  void (*fence)();

  GATUN_INLINE void map(Map function, const MapBlock& block) const {
    maps[static_cast<int>(function)](block);
  }
};

struct TensorSet {
  TensorKernels f32;
  TensorKernels f64;
};

}  // namespace gatun

#endif  // GATUN_KERNELS_TENSOR_H
