#include "kernels/generic/convolution.h"

#include "kernels/avx2/simd.h"

constinit const gatun::ConvolutionSet gatun::avx2::kConvolution = convolution_set<Simd>();
