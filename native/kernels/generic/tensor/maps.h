// The one loop of the element-wise kernels.
#ifndef GATUN_KERNELS_GENERIC_TENSOR_MAPS_H
#define GATUN_KERNELS_GENERIC_TENSOR_MAPS_H

#include "kernels/generic/tensor/functions.h"
#include "kernels/tensor.h"

namespace gatun {

template <class Simd, Map kMap>
class Mapper {
 public:
  static void run(const MapBlock& block) {
    Runs inputs[kInputs];
#pragma GCC unroll 4
    for (int i = 0; i < kInputs; ++i) {
      inputs[i] = {block.inputs[i].data, block.inputs[i].stride, block.inputs[i].repeats,
                   block.inputs[i].ahead};
    }
    const Index count = block.count;
    const Index out_stride = block.out_stride;
    const bool streams = block.streams;
    char* out = block.out;
    for (Index rows = block.rows; rows > 0; --rows, out += out_stride) {
      one_run(inputs, out, count, streams);
#pragma GCC unroll 4
      for (Runs& input : inputs) {
        input.data += input.stride;
      }
    }
  }

  static void run_alone(const char* x, char* out, Index count) {
    MapBlock block;
    block.rows = 1;
    block.count = count;
    block.inputs[0] = {x, 0, false};
    block.out = out;
    block.out_stride = 0;
    block.streams = false;
    run(block);
  }

 private:
  using T = typename Simd::Element;
  using Wide = Pack<Simd, Simd::kPack>;
  static constexpr Index kElement = sizeof(T);
  static constexpr int kInputs = kMap == Map::kAffine ? 4 : kMap >= Map::kAdd ? 2 : 1;
  // A shorter run would lose more by its two partial vectors than it gains by aligned stores.
  static constexpr Index kLeastAligned = 32 * Simd::kLanes;

  GATUN_INLINE static void one_run(const Runs (&inputs)[kInputs], char* out, Index count,
                                   bool may_stream) {
    const auto to_vector = static_cast<Index>(-reinterpret_cast<__UINTPTR_TYPE__>(out) %
                                              sizeof(typename Simd::Vector));
    const bool aligns = count >= kLeastAligned && to_vector % kElement == 0;
    const bool streams = may_stream && aligns;
    Index head = aligns ? to_vector / kElement : 0;
    for (Index i = 0; i < count; head = 0) {
      if (Simd::kPack > 1 && head == 0) {
        for (; i + Wide::kElements <= count; i += Wide::kElements) {
          fetch<Wide>(inputs, i);
          const Wide result = apply<Simd::kPack>(inputs, i, Wide::kElements);
          if (streams) {
            result.stream(out + i * kElement);
          } else {
            result.put(out + i * kElement, Wide::kElements);
          }
        }
      }
      for (const Index end = head > 0 ? head : count; i < end;) {
        const Index some = smaller(end - i, Simd::kLanes);
        fetch<Pack<Simd, 1>>(inputs, i);
        apply<1>(inputs, i, some).put(out + i * kElement, some);
        i += some;
      }
    }
  }

  template <class P>
  GATUN_INLINE static void fetch(const Runs (&inputs)[kInputs], Index i) {
#pragma GCC unroll 4
    for (const Runs& input : inputs) {
      if (kMap != Map::kConvert && input.ahead != 0) {
        P::fetch(input.data + input.ahead + i * kElement);
      }
    }
  }

  template <class P>
  GATUN_INLINE static P read(const Runs& input, Index i, Index count) {
    if constexpr (kMap == Map::kConvert) {
      using Source = typename Format<T>::Other;
      return input.repeats ? P::of(static_cast<T>(load<Source>(input.data)))
                           : P::template converted<Source>(input.data + i * sizeof(Source), count);
    } else {
      return input.repeats ? P::of_bits(load<typename P::Word>(input.data))
                           : P::at(input.data + i * kElement, count);
    }
  }

  template <int kVectors>
  GATUN_INLINE static Pack<Simd, kVectors> apply(const Runs (&inputs)[kInputs], Index i,
                                                 Index count) {
    using P = Pack<Simd, kVectors>;
    const P x = read<P>(inputs[0], i, count);
    if constexpr (kInputs == 1) {
      return unary(x);
    } else if constexpr (kInputs == 2) {
      return binary(x, read<P>(inputs[1], i, count));
    } else {
      return (x * read<P>(inputs[1], i, count))
          .times_plus(read<P>(inputs[2], i, count), read<P>(inputs[3], i, count));
    }
  }

  template <int kVectors>
  GATUN_INLINE static Pack<Simd, kVectors> unary(const Pack<Simd, kVectors>& x) {
    using F = Functions<Simd, kVectors>;
    if constexpr (kMap == Map::kRelu) {
      return F::relu(x);
    } else if constexpr (kMap == Map::kGelu) {
      return F::gelu(x);
    } else if constexpr (kMap == Map::kSigmoid) {
      return F::sigmoid(x);
    } else if constexpr (kMap == Map::kTanh) {
      return F::tanh(x);
    } else if constexpr (kMap == Map::kExp) {
      return F::exp(x);
    } else if constexpr (kMap == Map::kLog) {
      return F::log(x);
    } else if constexpr (kMap == Map::kSqrt) {
      return x.square_root();
    } else {
      return x;
    }
  }

  template <int kVectors>
  GATUN_INLINE static Pack<Simd, kVectors> binary(const Pack<Simd, kVectors>& x,
                                                  const Pack<Simd, kVectors>& y) {
    using F = Functions<Simd, kVectors>;
    if constexpr (kMap == Map::kAdd) {
      return x + y;
    } else if constexpr (kMap == Map::kSubtract) {
      return x - y;
    } else if constexpr (kMap == Map::kMultiply) {
      return x * y;
    } else if constexpr (kMap == Map::kDivide) {
      return x / y;
    } else if constexpr (kMap == Map::kMaximum) {
      return F::maximum(x, y);
    } else if constexpr (kMap == Map::kMinimum) {
      return F::minimum(x, y);
    } else if constexpr (kMap == Map::kReluBack) {
      return F::relu_back(x, y);
    } else if constexpr (kMap == Map::kGeluBack) {
      return F::gelu_slope(x) * y;
    } else if constexpr (kMap == Map::kSigmoidBack) {
      return F::sigmoid_slope(x) * y;
    } else if constexpr (kMap == Map::kTanhBack) {
      return F::tanh_slope(x) * y;
    } else {
      return F::exp_below_overflow(x - y);
    }
  }
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TENSOR_MAPS_H
