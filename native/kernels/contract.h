// What a kernel set provides. docs/kernels.md explains the rules; portable/ is their definition.
#ifndef GATUN_KERNELS_CONTRACT_H
#define GATUN_KERNELS_CONTRACT_H

#include "kernels/tile_offsets.h"
#include "kernels/view.h"

namespace gatun {

// One call of a microkernel: C = alpha A B + beta C on a tile. Strides are in bytes. Each column
// of A and of C is contiguous. If beta is 0, C is not read.
struct Tile {
  Index rows;     // 1 to the kernel's rows
  Index columns;  // 1 to the kernel's columns
  Index depth;    // 0 or more
  const char* a;
  Index a_step;  // to A's next column
  const char* b;
  Index b_step;    // to B's next row
  Index b_column;  // to B's next column
  char* c;
  Index c_column;
  double alpha;
  double beta;
  // If not null, A is also stored here as a panel: columns of the kernel's rows, back to back.
  char* a_copy;
  // The next four are prefetch hints, which may point anywhere. While the kernel copies a column of
  // A, it fetches the one that is `a_ahead` bytes further on.
  Index a_ahead;
  // Unless `fetch_lane` is 0, every kStepsPerTurn steps of k it fetches as many addresses as the
  // kernel has columns, `fetch_lane` bytes apart. They start at `fetch` and move by `fetch_step`.
  const char* fetch;
  Index fetch_lane;
  Index fetch_step;
  // How many more tiles of the same size follow in this call, which spares short tiles the cost of
  // one. `a`, `b` and `c` move by their advances, `fetch` moves with `b`, and `a_copy` by a panel.
  Index more;
  Index a_advance;
  Index b_advance;
  Index c_advance;
};

static_assert(__builtin_offsetof(Tile, rows) == TILE_ROWS);
static_assert(__builtin_offsetof(Tile, columns) == TILE_COLUMNS);
static_assert(__builtin_offsetof(Tile, depth) == TILE_DEPTH);
static_assert(__builtin_offsetof(Tile, a) == TILE_A);
static_assert(__builtin_offsetof(Tile, a_step) == TILE_A_STEP);
static_assert(__builtin_offsetof(Tile, b) == TILE_B);
static_assert(__builtin_offsetof(Tile, b_step) == TILE_B_STEP);
static_assert(__builtin_offsetof(Tile, b_column) == TILE_B_COLUMN);
static_assert(__builtin_offsetof(Tile, c) == TILE_C);
static_assert(__builtin_offsetof(Tile, c_column) == TILE_C_COLUMN);
static_assert(__builtin_offsetof(Tile, alpha) == TILE_ALPHA);
static_assert(__builtin_offsetof(Tile, beta) == TILE_BETA);
static_assert(__builtin_offsetof(Tile, a_copy) == TILE_A_COPY);
static_assert(__builtin_offsetof(Tile, a_ahead) == TILE_A_AHEAD);
static_assert(__builtin_offsetof(Tile, fetch) == TILE_FETCH);
static_assert(__builtin_offsetof(Tile, fetch_lane) == TILE_FETCH_LANE);
static_assert(__builtin_offsetof(Tile, fetch_step) == TILE_FETCH_STEP);
static_assert(__builtin_offsetof(Tile, more) == TILE_MORE);
static_assert(__builtin_offsetof(Tile, a_advance) == TILE_A_ADVANCE);
static_assert(__builtin_offsetof(Tile, b_advance) == TILE_B_ADVANCE);
static_assert(__builtin_offsetof(Tile, c_advance) == TILE_C_ADVANCE);

constexpr Index kStepsPerTurn = 4;

using TileFunction = void(const Tile* tile);

// The largest tile of any kernel: it sizes buffers on the stack.
constexpr Index kMaxTileColumnBytes = 256;
constexpr Index kMaxTileColumns = 12;

struct Microkernel {
  TileFunction* run;
  Index rows;  // a whole number of vectors
  Index columns;
};

// C = alpha A B + beta C on a block of any size. If beta is 0, C is not read.
struct Product {
  Index rows;
  Index columns;
  Index depth;
  double alpha;
  double beta;
  Input a;
  Input b;
  Output c;
};

// A copy that cuts the source into panels of `panel_rows` rows, the last perhaps of fewer. Panel p
// goes to `target`, moved by p times `panel_stride` bytes. Nothing else is written.
struct PanelCopy {
  Index rows;
  Index columns;
  Input source;
  Output target;
  Index panel_rows;
  Index panel_stride;
};

// The kernels for one element type.
struct Kernels {
  Index element_bytes;
  Index lanes;
  const Microkernel* tiles;  // the first is the default, and fixes the packed form
  Index tile_count;
  // The dot-product scheme: A's rows and B's columns are contiguous.
  void (*dot)(const Product& product);
  Index dot_rows;
  Index dot_columns;
  void (*copy)(const PanelCopy& copy);
  // Multiply-adds that a slow CPU of this kind does in a cycle. It sizes steps and tasks.
  Index fmas_per_cycle;
};

// Each level's kernels have a contract of their own, in level1.h, level2.h and level3.h.
struct Level1Set;
struct Level2Set;
struct Level3Set;
struct ConvolutionSet;
struct SparseSet;
struct TridiagonalSet;
struct TensorSet;

struct KernelSet {
  const char* name;
  Kernels f32;
  Kernels f64;
  const Level1Set* level1;
  const Level2Set* level2;
  const Level3Set* level3;
  const ConvolutionSet* convolution;
  const SparseSet* sparse;
  const TridiagonalSet* tridiagonal;
  const TensorSet* tensor;
};

extern const KernelSet kPortableKernels;
extern const KernelSet kAvx2Kernels;
extern const KernelSet kAvx512Kernels;
extern const KernelSet kNeonKernels;

}  // namespace gatun

#endif  // GATUN_KERNELS_CONTRACT_H
