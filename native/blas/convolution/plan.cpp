// The rules for panels, blocks, chunks and tasks.
#include "blas/convolution/plan.h"

namespace gatun::convolution {
namespace {

constexpr Index kMostTerms = 1152;
// For the weights' gradient, where each term may read another line, and another page.
constexpr Index kMostGradientTerms = 448;
constexpr Index kMostPixels = 448;
// A smaller chunk does not repay reading the weights, or packing them.
constexpr Index kFewestPixels = 24;
constexpr Index kFewestPackingPixels = 96;
constexpr Index kTasksPerThread = 4;

Index parts(Index extent, Index size) { return larger(divide_up(extent, size), 1); }

// The size of near-equal parts of at most `most`, in whole grains if there is room for some.
int part_size(Index extent, Index most, Index grain = 1) {
  if (extent <= larger(most, 1)) {
    return static_cast<int>(larger(extent, 1));
  }
  const Index unit = most >= 2 * grain ? grain : 1;
  return static_cast<int>(
      round_up(divide_up(extent, parts(extent, whole_grains(most, unit))), unit));
}

// Whole rows, and then whole layers, as far as they fit.
Shape shape_within(Index most, Index layers, Index rows, Index columns, Index layer_grain) {
  const int width = part_size(columns, most);
  const int height = width < columns ? 1 : part_size(rows, most / width);
  const bool is_whole = width >= columns && height >= rows;
  return {is_whole ? part_size(layers, most / width / height, layer_grain) : 1, height, width};
}

Index pieces(const Shape& shape, Index layers, Index rows, Index columns) {
  return parts(layers, shape.layers) * parts(rows, shape.rows) * parts(columns, shape.columns);
}

// Takes the last digit off a piece's number.
Range next_range(Index& number, Index extent, Index size) {
  if (extent <= size) {
    return {0, extent};
  }
  const Index count = divide_up(extent, size);
  const Index first = number % count * size;
  number /= count;
  return {first, smaller(size, extent - first)};
}

Piece piece_at(Index number, const Shape& shape, Index layers, Index rows, Index columns) {
  const Range across = next_range(number, columns, shape.columns);
  const Range down = next_range(number, rows, shape.rows);
  return {next_range(number, layers, shape.layers), down, across};
}

void set_chunk(WindowPlan& plan, Index pixels) {
  const Index grain = plan.channels_are_outermost ? 2 * kTilePixels : 1;
  plan.chunk = shape_within(pixels, plan.images, plan.rows.outputs, plan.columns.outputs, grain);
}

double most_staged_bytes(const Caches& caches) {
  return real(larger(caches.level2_bytes, 16384)) / 2;
}

// A pessimistic cost of one block of one panel, for each pixel.
Index pixel_cycles(const WindowPlan& plan) {
  const Index products = plan.block.size() * plan.width * (plan.lanes_are_groups ? 4 : 1);
  return divide_up(products, plan.kernels->fmas_per_cycle) + plan.width;
}

// Each region may end in a tile of one pixel, which takes as long as two or three.
Index region_cycles(const WindowPlan& plan) {
  constexpr Index kSetUp = 100;
  const auto runs = [](const Axis& axis, Index outputs) {
    return smaller(outputs, larger(axis.period(), 2 * smaller(axis.taps, outputs) - 1));
  };
  const Index regions = runs(plan.rows, plan.chunk.rows) * runs(plan.columns, plan.chunk.columns);
  return regions * (kSetUp + 2 * plan.block.size());
}

Index block_cycles(const WindowPlan& plan) {
  const Index element = plan.kernels->element_bytes;
  const Index staged = plan.stages_input ? static_cast<Index>(plan.staged_bytes()) / element : 0;
  return plan.chunk.size() * pixel_cycles(plan) + region_cycles(plan) +
         plan.block.size() * plan.width / 2 + staged;
}

void choose_staging(WindowPlan& plan) {
  const Index element = plan.kernels->element_bytes;
  const bool is_ragged = plan.lane_extent() % plan.kernels->lanes != 0;
  const Index output_lane = plan.lanes_are_groups ? plan.output.group : plan.output.channel;
  // The scratch has room for whole vectors.
  plan.stages_output = plan.output_place != Place::kD &&
                       (is_ragged || output_lane != element || plan.activation != nullptr);
  plan.stages_input = plan.lanes_are_groups && plan.input_place != Place::kD &&
                      (is_ragged || plan.input.group != element);
}

// Makes chunks smaller until threads can share the tasks evenly.
void share(WindowPlan& plan, Index threads, Index wanted) {
  for (;;) {
    const Index tasks = plan.chunks() * plan.panels();
    const bool packs = plan.weights_form == Weights::kPlain;
    const Index fewest = packs && tasks % threads == 0 ? kFewestPackingPixels : kFewestPixels;
    if (tasks >= wanted || plan.chunk.size() < 2 * fewest) {
      break;
    }
    set_chunk(plan, plan.chunk.size() * 2 / 3);
  }
  plan.panels_in_task = larger(plan.panels() / divide_up(wanted, plan.chunks()), 1);
}

}  // namespace

Panel WindowPlan::panel(Index number) const {
  if (lanes_are_groups) {
    const Index first = number / filters * width;
    return {first, number % filters, smaller(width, groups - first)};
  }
  const Range lanes = next_range(number, filters, width);
  return {number, lanes.first, lanes.count};
}

Index WindowPlan::blocks() const { return pieces(block, channels, rows.taps, columns.taps); }

Piece WindowPlan::block_at(Index number) const {
  return piece_at(number, block, channels, rows.taps, columns.taps);
}

Index WindowPlan::chunks() const { return pieces(chunk, images, rows.outputs, columns.outputs); }

Piece WindowPlan::chunk_at(Index number) const {
  return piece_at(number, chunk, images, rows.outputs, columns.outputs);
}

Layout WindowPlan::block_layout() const {
  const Index element = kernels->element_bytes;
  const Index column = width_bytes() * (channels_are_outermost ? 1 : block.layers);
  const Index row = column * block.columns;
  return {element, element, channels_are_outermost ? row * block.rows : width_bytes(), row, column};
}

Layout WindowPlan::staged_layout() const {
  const Index row = width_bytes() * columns.span(chunk.columns, block.columns);
  const Index channel = row * rows.span(chunk.rows, block.rows);
  return {channel * block.layers, kernels->element_bytes, channel, row, width_bytes()};
}

double WindowPlan::staged_bytes() const {
  return real(width_bytes() * chunk.layers * block.layers) *
         real(rows.span(chunk.rows, block.rows)) * real(columns.span(chunk.columns, block.columns));
}

void cut_weights(WindowPlan& plan, const Caches& caches, Index most_vectors) {
  const Kernels& kernels = *plan.kernels;
  const Index vectors = divide_up(plan.lane_extent(), kernels.lanes);
  const Index in_panel = plan.lanes_are_groups ? smaller(larger(vectors, 1), most_vectors)
                                               : part_size(vectors, most_vectors);
  plan.width = static_cast<int>(in_panel * kernels.lanes);
  Index terms = smaller(plan.channels_are_outermost ? kMostGradientTerms : kMostTerms,
                        caches.level2_bytes / 3 / plan.width_bytes());
  // A dilated window covers far more than it reads, yet one pixel's must fit the stage.
  const Index dilations[] = {magnitude(plan.rows.input_step()),
                             magnitude(plan.columns.input_step())};
  for (;; terms /= 2) {
    plan.block =
        shape_within(terms, plan.channels, plan.rows.taps, plan.columns.taps, kernels.lanes);
    const double covered = real((plan.block.rows - 1) * dilations[0] + 1) *
                           real((plan.block.columns - 1) * dilations[1] + 1) * plan.block.layers;
    if (!plan.lanes_are_groups || terms <= 1 ||
        covered * real(plan.width_bytes()) <= most_staged_bytes(caches)) {
      return;
    }
  }
}

void plan_sweeps(gatun_job& job, WindowPlan& plan, const Caches& caches, Index threads) {
  plan.run = run_sweeps;
  choose_staging(plan);
  Index pixels = smaller(kMostPixels, kCyclesPerStep / pixel_cycles(plan));
  set_chunk(plan, pixels);
  while (plan.stages_input && pixels > 1 && plan.staged_bytes() > most_staged_bytes(caches)) {
    pixels = plan.chunk.size() * 3 / 4;
    set_chunk(plan, pixels);
  }

  const Index panels = plan.panels();
  plan.fetches_weights = plan.weights_form == Weights::kPacked &&
                         panels * plan.panel_bytes() > caches.level2_bytes / 2;
  job.threads = threads_worth_using(
      real(plan.chunks()) * real(panels) * real(plan.blocks()) * real(block_cycles(plan)), threads);
  share(plan, job.threads, job.threads == 1 ? 1 : kTasksPerThread * job.threads);
  plan.blocks_in_step = static_cast<int>(larger(kCyclesPerStep / block_cycles(plan), 1));
  job.tasks = plan.chunks() * divide_up(panels, plan.panels_in_task);
  job.threads = smaller(job.threads, job.tasks);
  job.workspace_bytes = sweeps_workspace_bytes(plan);
}

}  // namespace gatun::convolution
