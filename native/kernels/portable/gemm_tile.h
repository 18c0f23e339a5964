// The microkernel in plain C++. It defines what every assembly kernel must do, except that those
// fuse each multiply with its add.
#ifndef GATUN_KERNELS_PORTABLE_GEMM_TILE_H
#define GATUN_KERNELS_PORTABLE_GEMM_TILE_H

#include "kernels/contract.h"
#include "kernels/portable/simd.h"

namespace gatun::portable {

template <class T>
class TileKernel {
  using Vector = typename Simd<T>::Vector;
  static constexpr Index kLanes = Simd<T>::kLanes;
  static constexpr Index kVectors = 2;
  static constexpr Index kVectorBytes = sizeof(Vector);

 public:
  static constexpr Index kRows = kVectors * kLanes;
  static constexpr Index kColumns = 4;

  static void run(const Tile* first) {
    Tile tile = *first;
    for (Index done = 0; done <= tile.more; ++done) {
      // Constant extents let the compiler keep a whole tile's sums in registers.
      if (tile.rows == kRows && tile.columns == kColumns) {
        multiply(tile, kRows, kColumns);
      } else {
        multiply(tile, tile.rows, tile.columns);
      }
      tile.a += tile.a_advance;
      tile.b += tile.b_advance;
      tile.c += tile.c_advance;
      if (tile.a_copy != nullptr) {
        tile.a_copy += tile.depth * kVectors * kVectorBytes;
      }
    }
  }

 private:
  GATUN_INLINE static void multiply(const Tile tile, Index rows, Index columns) {
    Vector sums[kColumns][kVectors] = {};
    const Index vectors = divide_up(rows, kLanes);
    for (Index step = 0; step < tile.depth; ++step) {
      const char* b = tile.b + step * tile.b_step;
#pragma GCC unroll 2
      for (Index part = 0; part < vectors; ++part) {
        const Vector a = Simd<T>::load_first(tile.a + step * tile.a_step + part * kVectorBytes,
                                             rows - part * kLanes);
        if (tile.a_copy != nullptr) {
          store(tile.a_copy + (step * kVectors + part) * kVectorBytes, a);
        }
#pragma GCC unroll 4
        for (Index column = 0; column < columns; ++column) {
          sums[column][part] += a * load<T>(b + column * tile.b_column);
        }
      }
    }
#pragma GCC unroll 4
    for (Index column = 0; column < columns; ++column) {
#pragma GCC unroll 8
      for (Index row = 0; row < rows; ++row) {
        update<T>(tile.c + column * tile.c_column + row * Index{sizeof(T)},
                  sums[column][row / kLanes][row % kLanes], tile.alpha, tile.beta);
      }
    }
  }
};

}  // namespace gatun::portable

#endif  // GATUN_KERNELS_PORTABLE_GEMM_TILE_H
