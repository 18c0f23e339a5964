// The kernels of convolution and pooling: see `Sweep`.
#ifndef GATUN_KERNELS_GENERIC_CONVOLUTION_H
#define GATUN_KERNELS_GENERIC_CONVOLUTION_H

#include "kernels/convolution.h"
#include "kernels/generic/element.h"

#define GATUN_INLINE_LAMBDA __attribute__((always_inline))

namespace gatun {

template <class Simd>
class Sweeps {
 public:
  static constexpr ConvolutionKernels table() {
    return {kMostVectors,   multiply,      multiply_lanes, pool<Adding>,
            pool<Greatest>, pool<Marking>, pool<Routing>};
  }

 private:
  using Element = typename Simd::Element;
  using Vector = typename Simd::Vector;
  using Numbers = decltype(Vector{} < Vector{});
  static constexpr Index kVector = sizeof(Vector);
  static constexpr int kMostVectors = Simd::kRegisters / 8;

  // Returns a value that the optimiser knows nothing of. It would otherwise work out every address
  // ahead of the loops, and keep too many for the registers.
  template <class Value>
  GATUN_INLINE static Value hidden(Value value) {
    asm volatile("" : "+r"(value));
    return value;
  }

  // Calls `term` with each term's offset in the input, and `weights` moved to its own.
  template <class Place, class Term>
  GATUN_INLINE static void each_term(const Sweep& given, Place weights, Term term) {
    if (given.loops[0].count == 0 || given.loops[1].count == 0 || given.loops[2].count == 0) {
      return;
    }
    Index outer = 0;
    Index middle = 0;
    do {
      const Sweep& sweep = *hidden(&given);
      const Loop(&loops)[3] = sweep.loops;
      Index input = outer * loops[0].input_step + middle * loops[1].input_step;
      Place weight = weights + sweep.first_weight + outer * loops[0].weight_step +
                     middle * loops[1].weight_step;
      const Place end = weight + loops[2].count * loops[2].weight_step;
      const Index input_step = loops[2].input_step;
      const Index weight_step = loops[2].weight_step;
      do {
        term(input, weight);
        input = hidden(input + input_step);
        weight = hidden(weight + weight_step);
      } while (weight != end);
      if (++middle == hidden(&given)->loops[1].count) {
        middle = 0;
        ++outer;
      }
    } while (outer < hidden(&given)->loops[0].count);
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
          hidden(sweep.is_first ? sweep.bias + lane : output + pixels[smaller(p, last)].output);
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        sums[p][v] += load<Vector>(old + v * kVector);
      }
    }
    const Vector floor = (sweep.rectifies ? Element{0} : -Element{__builtin_inff()}) - Vector{};
#pragma GCC unroll 6
    for (int p = 0; p < kPixels; ++p) {
      char* const to = hidden(output + pixels[smaller(p, last)].output);
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        store(to + v * kVector, Simd::maximum(floor, sums[p][v]));
      }
    }
  }

  template <int kVectors>
  GATUN_INLINE static void prefetch(const char* address) {
#pragma GCC unroll 4
    for (Index at = 0; at < kVectors * kVector; at += 64) {
      __builtin_prefetch(address + at);
    }
  }

  // In all of these, pixels past `last` repeat it.
  template <int kPixels, int kVectors>
  GATUN_INLINE static void start(const Sweep& sweep, const Pixel* pixels, Index last, Index lane,
                                 const char* (&inputs)[kPixels],
                                 Vector (&sums)[kPixels][kVectors]) {
#pragma GCC unroll 6
    for (int p = 0; p < kPixels; ++p) {
      const Pixel& pixel = pixels[smaller(p, last)];
      inputs[p] = hidden(sweep.input + lane + pixel.input);
      prefetch<kVectors>(hidden(sweep.output + lane + pixel.output));
#pragma GCC unroll 4
      for (int v = 0; v < kVectors; ++v) {
        sums[p][v] = Vector{};
      }
    }
  }

  // Takes `tiles` tiles of `count` pixels. Returns how far the prefetching has come.
  template <int kPixels, int kVectors>
  static const char* multiply_tiles(const Sweep& given, const Pixel* pixels, Index count,
                                    Index tiles, const char* later) {
    const Index last = kVectors == kMostVectors ? kPixels - 1 : count - 1;
    for (const Pixel* end = pixels + tiles * count; pixels != end; pixels += last + 1) {
      const Sweep& sweep = *hidden(&given);
      Vector sums[kPixels][kVectors];
      const char* inputs[kPixels];
      start(sweep, pixels, last, 0, inputs, sums);
      later = sweep.later.follows_pixels ? sweep.later.next + pixels[last].input : later;
      const Index later_step = sweep.later.step;
      each_term(given, sweep.weights, [&](Index input, const char* weights) GATUN_INLINE_LAMBDA {
        Vector factors[kVectors];
#pragma GCC unroll 4
        for (int v = 0; v < kVectors; ++v) {
          factors[v] = Simd::in_register(load<Vector>(weights + v * kVector));
        }
#pragma GCC unroll 6
        for (int p = 0; p < kPixels; ++p) {
          const Vector value = spread(inputs[p] + input);
#pragma GCC unroll 4
          for (int v = 0; v < kVectors; ++v) {
            sums[p][v] = Simd::multiply_add(factors[v], value, sums[p][v]);
          }
        }
        __builtin_prefetch(later, 0, 2);
        later = hidden(later + later_step);
      });
      deliver(*hidden(&given), hidden(pixels), last, 0, sums);
    }
    return later;
  }

  using Tiles = const char*(const Sweep&, const Pixel*, Index, Index, const char*);

  // A narrow tile waits for its own sums, so a pixel too many costs it little.
  template <int kVectors = kMostVectors>
  GATUN_INLINE static Tiles* tiles_for(Index pixels, Index vectors) {
    if constexpr (kVectors == 1) {
      return multiply_tiles<kTilePixels, 1>;
    } else if (vectors < kVectors) {
      return tiles_for<kVectors - 1>(pixels, vectors);
    } else if constexpr (kVectors < kMostVectors) {
      return pixels <= 3 ? multiply_tiles<3, kVectors> : multiply_tiles<kTilePixels, kVectors>;
    } else {
      static constexpr Tiles* kTiles[kTilePixels] = {
          multiply_tiles<1, kVectors>, multiply_tiles<2, kVectors>, multiply_tiles<3, kVectors>,
          multiply_tiles<4, kVectors>, multiply_tiles<5, kVectors>, multiply_tiles<6, kVectors>};
      return kTiles[pixels - 1];
    }
  }

  // The tiles are near-equal, since a thin one would wait for the weights.
  static void multiply(const Sweep& sweep) {
    const Index tiles = divide_up(sweep.count, kTilePixels);
    Index pixels = kTilePixels;
    while ((pixels - 1) * tiles >= sweep.count) {
      --pixels;
    }
    const Index full = sweep.count - (pixels - 1) * tiles;
    const char* later =
        tiles_for(pixels, sweep.vectors)(sweep, sweep.pixels, pixels, full, sweep.later.next);
    if (full < tiles) {
      tiles_for(pixels - 1, sweep.vectors)(sweep, sweep.pixels + full * pixels, pixels - 1,
                                           tiles - full, later);
    }
  }

  template <int kPixels, int kVectors>
  [[gnu::noinline]] static void multiply_lanes_tile(const Sweep& sweep, const Pixel* pixels,
                                                    Index last, Index lane) {
    Vector sums[kPixels][kVectors];
    const char* inputs[kPixels];
    start(sweep, pixels, last, lane, inputs, sums);
    each_term(
        sweep, sweep.weights + lane, [&](Index input, const char* weights) GATUN_INLINE_LAMBDA {
          Vector factors[kVectors];
#pragma GCC unroll 4
          for (int v = 0; v < kVectors; ++v) {
            factors[v] = Simd::in_register(load<Vector>(weights + v * kVector));
          }
#pragma GCC unroll 6
          for (int p = 0; p < kPixels; ++p) {
            const char* const values = hidden(inputs[p] + input);
#pragma GCC unroll 4
            for (int v = 0; v < kVectors; ++v) {
              sums[p][v] =
                  Simd::multiply_add(factors[v], load<Vector>(values + v * kVector), sums[p][v]);
            }
          }
        });
    deliver(*hidden(&sweep), hidden(pixels), last, lane, sums);
  }

  // The last term of each pixel is the one that no earlier pixel has read.
  static void multiply_lanes(const Sweep& sweep) {
    const char* last_term = sweep.input;
    for (const Loop& loop : sweep.loops) {
      last_term += (loop.count - 1) * loop.input_step;
    }
    const bool is_wide = sweep.vectors == kMostVectors;
    for (Index done = 0; done < sweep.count;) {
      const Index left = sweep.count - done;
      const Index pixels = is_wide && left < 3 ? 1 : smaller(kTilePixels, left);
      for (Index p = 2 * kTilePixels; p < smaller(3 * kTilePixels, left); ++p) {
        prefetch<kMostVectors>(last_term + sweep.pixels[done + p].input);
      }
      if (is_wide && pixels == 1) {
        multiply_lanes_tile<1, kMostVectors>(sweep, sweep.pixels + done, 0, 0);
      } else if (is_wide) {
        multiply_lanes_tile<kTilePixels, kMostVectors>(sweep, sweep.pixels + done, pixels - 1, 0);
      }
      for (Index v = 0; !is_wide && v < sweep.vectors; ++v) {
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
          inputs[p] = hidden(sweep.input + lane + pixel.input);
          outputs[p] = sweep.output + lane + pixel.output;
          results[p].start(sweep, outputs[p]);
        }
        each_term(sweep, Index{0}, [&](Index input, Index tap) GATUN_INLINE_LAMBDA {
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

#undef GATUN_INLINE_LAMBDA

#endif  // GATUN_KERNELS_GENERIC_CONVOLUTION_H
