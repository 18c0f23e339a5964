#include "kernels/generic/convolution.h"

#include "kernels/avx512/simd.h"

constinit const gatun::ConvolutionSet gatun::avx512::kConvolution = convolution_set<Simd>();
