// The kernels of convolution and pooling: see `Sweep`.
#ifndef GATUN_KERNELS_GENERIC_CONVOLUTION_H
#define GATUN_KERNELS_GENERIC_CONVOLUTION_H

#include "kernels/convolution.h"
#include "kernels/generic/element.h"

namespace gatun {

template <class Simd>
class Sweeps {
 public:
  static constexpr ConvolutionKernels table() {
    return {kMostVectors,  multiply,       multiply_lanes,
            pool<Adding>, pool<Greatest>, pool<Marking>,
            pool<Routing>};
  }

 private:
  using Element = typename Simd::Element;
  using Vector = typename Simd::Vector;
  using Numbers = decltype(Vector{} < Vector{});
  static constexpr Index kVector = sizeof(Vector);
  static constexpr int kMostVectors = Simd::kRegisters / 8;

  // Calls `term` with the offsets of each term's input and weights.
  template <class Term>
  GATUN_INLINE static void each_term(const Sweep& sweep, Term term) {
    const Loop& outer = sweep.loops[0];
    const Loop& middle = sweep.loops[1];
    const Loop& inner = sweep.loops[2];
    for (Index i = 0; i < outer.count; ++i) {
      for (Index j = 0; j < middle.count; ++j) {
        Index input = i * outer.input_step + j * middle.input_step;
        Index weight = sweep.first_weight + i * outer.weight_step + j * middle.weight_step;
        for (Index left = inner.count; left > 0; --left) {
          term(input, weight);
          input += inner.input_step;
          weight += inner.weight_step;
          // Or the optimiser gives each pixel a pointer of its own to move.
          asm("" : "+r"(input), "+r"(weight));
        }
      }
    }
  }

  GATUN_INLINE static Vector spread(const char* address) {
    if constexpr (requires { Simd::to_spread(Element{}); }) {
      return Simd::to_spread(load<Element>(address)) - Vector{};
    } else {
      return load<Element>(address) - Vector{};
    }
  }

  // A pixel may be there twice, so every load comes before every store.
  template <int kPixels, int kVectors>
  GATUN_INLINE static void deliver(const Sweep& sweep, const Pixel* pixels, Index last, Index lane,
                                   Vector (&sums)[kPixels][kVectors]) {
    char* const output = sweep.output + lane;
#pragma GCC unroll 6
    for (int p = 0; p < kPixels; ++p) {
      const char* old =
          sweep.is_first ? sweep.bias + lane : output + pixels[smaller(p, last)].output;
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        sums[p][v] += load<Vector>(old + v * kVector);
      }
    }
    const Vector floor = (sweep.rectifies ? Element{0} : -Element{__builtin_inff()}) - Vector{};
#pragma GCC unroll 6
    for (int p = 0; p < kPixels; ++p) {
      char* const to = output + pixels[smaller(p, last)].output;
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        store(to + v * kVector, Simd::maximum(floor, sums[p][v]));
      }
    }
  }

  template <int kPixels, int kVectors>
  static const char* multiply_tile(const Sweep& sweep, const Pixel* pixels,
                                   const char* later_weights) {
    Vector sums[kPixels][kVectors];
    const char* inputs[kPixels];
#pragma GCC unroll 6
    for (int p = 0; p < kPixels; ++p) {
      inputs[p] = sweep.input + pixels[p].input;
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        sums[p][v] = Vector{};
        if (v * kVector % 64 == 0) {
          __builtin_prefetch(sweep.output + pixels[p].output + v * kVector);
        }
      }
    }
    const char* const weights = sweep.weights;
    const char* later_input = sweep.later_input.next + pixels[kPixels - 1].input;
    each_term(sweep, [&](Index input, Index weight) __attribute__((always_inline)) {
      Vector factors[kVectors];
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        factors[v] = Simd::in_register(load<Vector>(weights + weight + v * kVector));
      }
#pragma GCC unroll 6
      for (int p = 0; p < kPixels; ++p) {
        const Vector value = spread(inputs[p] + input);
#pragma GCC unroll 4
        for (int v = 0; v < kVectors; ++v) {
          sums[p][v] = Simd::multiply_add(factors[v], value, sums[p][v]);
        }
      }
      __builtin_prefetch(later_weights, 0, 2);
      advance(later_weights, sweep.later_weights.step);
      __builtin_prefetch(later_input, 0, 2);
      advance(later_input, sweep.later_input.step);
    });
    deliver(sweep, pixels, kPixels - 1, 0, sums);
    return later_weights;
  }

  using Tile = const char*(const Sweep&, const Pixel*, const char*);

  template <int kVectors = kMostVectors>
  GATUN_INLINE static Tile* tile_for(Index pixels, Index vectors) {
    if constexpr (kVectors > 1) {
      if (vectors < kVectors) {
        return tile_for<kVectors - 1>(pixels, vectors);
      }
    }
    static constexpr Tile* kTiles[kTilePixels] = {
        multiply_tile<1, kVectors>, multiply_tile<2, kVectors>, multiply_tile<3, kVectors>,
        multiply_tile<4, kVectors>, multiply_tile<5, kVectors>, multiply_tile<6, kVectors>};
    return kTiles[pixels - 1];
  }

  // The last tiles share what is left, since a thin one waits for its own sums.
  static void multiply(const Sweep& sweep) {
    const char* later_weights = sweep.later_weights.next;
    for (Index done = 0; done < sweep.count;) {
      const Index left = sweep.count - done;
      const Index pixels =
          left >= 2 * kTilePixels ? kTilePixels : (left > kTilePixels ? (left + 1) / 2 : left);
      later_weights = tile_for(pixels, sweep.vectors)(sweep, sweep.pixels + done, later_weights);
      done += pixels;
    }
  }

  // Pixels past `last` repeat it.
  template <int kPixels, int kVectors>
  static void multiply_lanes_tile(const Sweep& sweep, const Pixel* pixels, Index last, Index lane) {
    Vector sums[kPixels][kVectors];
    const char* inputs[kPixels];
#pragma GCC unroll 6
    for (int p = 0; p < kPixels; ++p) {
      inputs[p] = sweep.input + lane + pixels[smaller(p, last)].input;
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        sums[p][v] = Vector{};
      }
    }
    const char* const weights = sweep.weights + lane;
    each_term(sweep, [&](Index input, Index weight) __attribute__((always_inline)) {
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        const Vector factor = Simd::in_register(load<Vector>(weights + weight + v * kVector));
#pragma GCC unroll 6
        for (int p = 0; p < kPixels; ++p) {
          const auto value = load<Vector>(inputs[p] + input + v * kVector);
          sums[p][v] = Simd::multiply_add(factor, value, sums[p][v]);
        }
      }
    });
    deliver(sweep, pixels, last, lane, sums);
  }

  static void multiply_lanes(const Sweep& sweep) {
    for (Index done = 0; done < sweep.count;) {
      const Index pixels = smaller(kTilePixels, sweep.count - done);
      if (pixels <= kTilePixels / 2 && sweep.vectors == kMostVectors) {
        multiply_lanes_tile<1, kMostVectors>(sweep, sweep.pixels + done++, 0, 0);
        continue;
      }
      for (Index v = 0; v < sweep.vectors; ++v) {
        multiply_lanes_tile<kTilePixels, 1>(sweep, sweep.pixels + done, pixels - 1, v * kVector);
      }
      done += pixels;
    }
  }

  // ---- Pooling. Each of these holds one vector of results.

  struct Adding {
    Vector sum;

    GATUN_INLINE void start(const Sweep& sweep, const char* output) {
      sum = sweep.is_first ? Vector{} : load<Vector>(output);
    }
    GATUN_INLINE void take(const Sweep& /*sweep*/, const char* input, Numbers /*tap*/) {
      sum += load<Vector>(input);
    }
    GATUN_INLINE void end(const Sweep& sweep, char* output) const {
      store(output, sum / static_cast<Element>(sweep.divisor));
    }
  };

  struct Routing : Adding {
    GATUN_INLINE void take(const Sweep& sweep, const char* input, Numbers tap) {
      this->sum += load<Numbers>(input + sweep.marks) == tap ? load<Vector>(input) : Vector{};
    }
    GATUN_INLINE void end(const Sweep& /*sweep*/, char* output) const { store(output, this->sum); }
  };

  struct Greatest {
    Vector best;

    GATUN_INLINE static Numbers is_nan(Vector value) {
      return value != value;  // NOLINT(misc-redundant-expression)
    }
    GATUN_INLINE void start(const Sweep& sweep, const char* output) {
      best = sweep.is_first ? Vector{} - Element{__builtin_inff()} : load<Vector>(output);
    }
    GATUN_INLINE void take(const Sweep& /*sweep*/, const char* input, Numbers /*tap*/) {
      const Vector value = Simd::in_register(load<Vector>(input));
      best = is_nan(value) ? value : Simd::maximum(value, best);
    }
    GATUN_INLINE void end(const Sweep& /*sweep*/, char* output) const { store(output, best); }
  };

  struct Marking : Greatest {
    Numbers mark;

    GATUN_INLINE void start(const Sweep& sweep, const char* output) {
      Greatest::start(sweep, output);
      mark = sweep.is_first ? Numbers{} - 1 : load<Numbers>(output + sweep.marks);
    }
    GATUN_INLINE void take(const Sweep& /*sweep*/, const char* input, Numbers tap) {
      const auto value = load<Vector>(input);
      const Numbers wins = (value > this->best) | Greatest::is_nan(value) | (mark < 0);
      this->best = wins ? value : this->best;
      mark = wins ? tap : mark;
    }
    GATUN_INLINE void end(const Sweep& sweep, char* output) const {
      store(output, this->best);
      store(output + sweep.marks, mark);
    }
  };

  template <class Result>
  static void pool(const Sweep& sweep) {
    constexpr int kPixels = 4;
    for (Index done = 0; done < sweep.count; done += kPixels) {
      for (Index lane = 0; lane < sweep.vectors * kVector; lane += kVector) {
        Result results[kPixels];
        const char* inputs[kPixels];
        char* outputs[kPixels];
#pragma GCC unroll 4
        for (int p = 0; p < kPixels; ++p) {
          const Pixel& pixel = sweep.pixels[smaller(done + p, sweep.count - 1)];
          inputs[p] = sweep.input + lane + pixel.input;
          outputs[p] = sweep.output + lane + pixel.output;
          results[p].start(sweep, outputs[p]);
        }
        each_term(sweep, [&](Index input, Index tap) __attribute__((always_inline)) {
          const Numbers taps = Numbers{} + static_cast<int>(tap);
#pragma GCC unroll 4
          for (int p = 0; p < kPixels; ++p) {
            results[p].take(sweep, inputs[p] + input, taps);
          }
        });
#pragma GCC unroll 4
        for (int p = 0; p < kPixels; ++p) {
          results[p].end(sweep, outputs[p]);
        }
      }
    }
  }
};

template <template <class> class Simd>
constexpr ConvolutionSet convolution_set() {
  return {Sweeps<Simd<float>>::table(), Sweeps<Simd<double>>::table()};
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_CONVOLUTION_H
