#include "kernels/generic/convolution.h"

#include "kernels/neon/simd.h"

constinit const gatun::ConvolutionSet gatun::neon::kConvolution = convolution_set<Simd>();
