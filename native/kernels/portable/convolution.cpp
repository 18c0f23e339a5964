#include "kernels/generic/convolution.h"

#include "kernels/portable/simd.h"

constinit const gatun::ConvolutionSet gatun::portable::kConvolution = convolution_set<Simd>();
