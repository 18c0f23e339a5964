// Every pass of every layer, as one problem: a window slides over an input, and its terms are
// joined into an output.
//
// The output's channels are cut into panels of a few vectors, its pixels into chunks, and the
// window into blocks. A task takes one chunk through some panels, block by block. Only the blocks
// affect the bits, and they depend neither on the threads nor, going forward, on the images.
#ifndef GATUN_BLAS_CONVOLUTION_PLAN_H
#define GATUN_BLAS_CONVOLUTION_PLAN_H

#include "blas/convolution/axis.h"
#include "blas/job.h"
#include "cpu/context.h"
#include "kernels/convolution.h"
#include "kernels/tensor.h"

namespace gatun::convolution {

// Strides in bytes. The weights' `image` goes from filter to filter, and so does the output's
// `channel`.
struct Layout {
  Index image;
  Index group;
  Index channel;
  Index row;
  Index column;
};

// The extents of a chunk, whose layers are images, or of a block, whose layers are channels.
struct Shape {
  int layers;
  int rows;
  int columns;

  [[nodiscard]] Index size() const { return Index{layers} * rows * columns; }
};

// One chunk or block.
struct Piece {
  Range layers;
  Range rows;
  Range columns;
};

// The lanes of a panel's vectors, from their first.
struct Panel {
  Index group;
  Index filter;
  Index lanes;
};

enum class Weights : char { kNone, kPacked, kPlain };
enum class Place : char { kA, kB, kC, kD };

struct WindowPlan : Plan {
  // ---- The problem.
  const Kernels* kernels;
  SweepKernel* sweep;
  UnaryKernel* activation;  // null for none and for relu
  Index images;
  Index groups;
  Index channels;
  Index filters;
  Axis rows;
  Axis columns;
  Layout input;
  Layout weights;
  Layout output;
  Index divisor;
  Index marks;
  Weights weights_form;
  Place input_place;
  Place output_place;
  bool rectifies;
  bool lanes_are_groups;        // and else filters
  bool channels_are_outermost;  // among a block's terms, and else innermost

  // ---- How it is cut.
  bool fetches_weights;
  bool stages_input;
  bool stages_output;
  Shape block;
  Shape chunk;
  int width;  // of a panel, in elements
  int blocks_in_step;
  Index panels_in_task;

  [[nodiscard]] Index width_bytes() const { return width * kernels->element_bytes; }
  [[nodiscard]] Index lane_extent() const { return lanes_are_groups ? groups : filters; }
  [[nodiscard]] Index panels() const {
    return divide_up(lane_extent(), width) * (lanes_are_groups ? filters : groups);
  }
  [[nodiscard]] Panel panel(Index number) const;

  // There is a block even if there is no term.
  [[nodiscard]] Index blocks() const;
  [[nodiscard]] Piece block_at(Index number) const;
  [[nodiscard]] Index chunks() const;
  [[nodiscard]] Piece chunk_at(Index number) const;

  // A packed panel is its bias and then its blocks, each with the room of a whole one.
  [[nodiscard]] Index block_bytes() const { return block.size() * width_bytes(); }
  [[nodiscard]] Index panel_bytes() const { return width_bytes() + blocks() * block_bytes(); }
  [[nodiscard]] Layout block_layout() const;

  // The copy of what one block reads for one chunk.
  [[nodiscard]] Layout staged_layout() const;
  [[nodiscard]] double staged_bytes() const;
};

// These take a problem, and fill in how it is cut. The first settles the packed form.
void cut_weights(WindowPlan& plan, const Caches& caches, Index most_vectors);
void plan_packing(gatun_job& job, WindowPlan& plan, Index threads);
void plan_sweeps(gatun_job& job, WindowPlan& plan, const Caches& caches, Index threads);

Index run_sweeps(const Plan& any_plan, const Step& step);
Index sweeps_workspace_bytes(const WindowPlan& plan);

void pack_block(const WindowPlan& plan, const Panel& panel, const Piece& block, const char* weights,
                char* packed);

}  // namespace gatun::convolution

#endif  // GATUN_BLAS_CONVOLUTION_PLAN_H
