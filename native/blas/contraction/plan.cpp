// Plans a contraction as the product that it would be if each group were one axis, and then fits
// boxes to that product's blocks.
#include "blas/contraction/plan.h"

#include "blas/cache_fit.h"
#include "blas/call.h"
#include "blas/contraction/nest.h"
#include "blas/gemm_job.h"
#include "blas/tile_walk.h"

namespace gatun::contraction {
namespace {

// A task whose C waits in the workspace is about square.
constexpr Index kMostBytesOfSums = 5LL << 20;
constexpr Index kColumnsOfSums = 1024;
// What a unit and an entry cost before any arithmetic.
constexpr double kCyclesPerUnit = 300;
constexpr double kCyclesPerEntry = 30;

// An odd number of lines, which keeps neighbours out of each other's sets of the cache.
Index padded(Index bytes) { return (divide_up(bytes, kLine) | 1) * kLine; }

// The most elements in a box of C.
struct Limits {
  Index rows;
  Index columns;
};

class Planner {
 public:
  Planner(ContractionPlan& plan, Axis* axes, const Caches& caches)
      : plan_(plan),
        kernels_(*plan.kernels),
        element_(kernels_.element_bytes),
        caches_(caches),
        nest_(axes, plan.groups, element_) {}

  void plan(gatun_job& job, Index most_threads) {
    const Way way = choose_vectors();
    const double cycles = real(nest_.extent(kEntries)) * (way.cycles + kCyclesPerEntry);
    const Index threads = threads_worth_using(cycles, most_threads);
    part_.kernels = &kernels_;
    part_.problem = as_product();
    part_.scheme = way.scheme;
    part_.a_packing = Packing::kNone;
    part_.a_is_far = false;
    part_.b_is_far = false;
    plan_blocks(part_, {}, caches_, 1);
    cut_boxes(threads);
    plan_.kernel = part_.kernel;
    hold_operands();
    share(threads);
    size_steps();
    job.workspace_bytes = lay_out_workspace();
    job.tasks = plan_.entry_runs.parts * plan_.grid.tasks();
    job.threads = smaller(threads, job.tasks);
  }

 private:
  [[nodiscard]] Index size(Role role) const { return plan_.groups[role].box_size; }
  [[nodiscard]] bool is_down() const { return plan_.vectors == Vectors::kDown; }

  // In one entry.
  [[nodiscard]] double elements(Operand operand) const {
    return real(nest_.extent(kRolesOf[operand][0])) * real(nest_.extent(kRolesOf[operand][1]));
  }

  [[nodiscard]] bool is_far(Operand operand) const {
    return real(nest_.extent(kEntries) * element_) * elements(operand) >
           real(caches_.level2_bytes) / 2;
  }

  // Each matrix is contiguous on the side where the tensor is.
  [[nodiscard]] GemmProblem as_product() const {
    const auto strides = [&](Operand operand) {
      const Index rows = nest_.extent(kRolesOf[operand][0]);
      const Index columns = nest_.extent(kRolesOf[operand][1]);
      const bool by_rows = nest_.is_near_along(operand, kRolesOf[operand][1]);
      return byte_strides(rows, columns, by_rows ? Strides{columns, 1} : Strides{1, rows},
                          element_);
    };
    return {nest_.extent(kRows),
            nest_.extent(kColumns),
            nest_.extent(kDepth),
            1,
            0,
            strides(kA),
            strides(kB),
            strides(kC)};
  }

  Way choose_vectors() {
    const GemmProblem p = as_product();
    const Way way = cheapest_way(kernels_, p);
    // An operand that is contiguous the wrong way for a scheme has to be turned.
    double across = real(p.m) * real(p.n) * real(p.k) * real(element_) / 16;
    double within = way.cycles + kCyclesPerEntry;
    for (const Operand operand : kOperands) {
      (nest_.is_near_along(operand, kEntries) ? within : across) += elements(operand);
    }
    plan_.vectors = nest_.extent(kEntries) >= 8 && across < within ? Vectors::kAcrossEntries
                    : way.scheme == Scheme::kDot                   ? Vectors::kAlongDepth
                                                                   : Vectors::kDown;
    plan_.swapped = way.swapped;
    if (way.swapped) {
      nest_.transpose();
    }
    return way;
  }

  // How many entries must be copied together, for whole cache lines to be used.
  [[nodiscard]] Index entries_in_line() const {
    for (const Operand operand : kOperands) {
      if (nest_.is_near_along(operand, kEntries)) {
        return smaller(nest_.extent(kEntries), kLine / element_);
      }
    }
    return 1;
  }

  // Whether A and C are contiguous along different axes of the rows.
  [[nodiscard]] bool rows_conflict() const {
    return nest_.is_near_along(kA, kRows) && nest_.is_near_along(kC, kRows) &&
           nest_.nearest(kA) != nest_.nearest(kC);
  }

  [[nodiscard]] Index most_depth() const {
    if (plan_.vectors == Vectors::kAcrossEntries) {
      // Each step of k is a stream of its own.
      return part_.problem.k <= 32 ? part_.problem.k : 8;
    }
    if (entries_in_line() > 1) {
      return 256;
    }
    // A block must then have room for a tile's rows of C times a line of A.
    const bool needs_rows =
        is_down() && rows_conflict() && nest_.nearest(kC)->extent >= 2 * kernels_.lanes;
    return needs_rows
               ? smaller(part_.block_depth, deepest_block(caches_, *part_.kernel, element_) / 2)
               : part_.block_depth;
  }

  // Once the depth is cut.
  [[nodiscard]] Limits limits() const {
    const GemmProblem& p = part_.problem;
    if (plan_.vectors == Vectors::kAcrossEntries) {
      return {8, 8};
    }
    if (entries_in_line() > 1) {
      return {64, 48};
    }
    const Index of_a = round_up(part_.block_rows, 32) * part_.block_depth;
    // A block of C, too, should stay in the second cache, and be wide enough to repay A's.
    const Index of_c = caches_.level2_bytes / 4 / element_;
    const Index rows =
        smaller(smaller(of_a / size(kDepth), p.m), larger(of_c / smaller(p.n, 128), 32));
    return {rows, larger(smaller(part_.chunk_columns, of_c / rows), 32)};
  }

  // For one element of C and one step of k, in tiles that cover runs of this size.
  [[nodiscard]] double tile_cycles(const Microkernel& kernel, Index rows, Index columns) const {
    constexpr double kCyclesPerTile = 30;
    const double down = real(divide_up(rows, kernel.rows));
    const double across = real(divide_up(columns, kernel.columns));
    const double vectors = real(divide_up(rows, kernels_.lanes)) / down;
    const double width = real(columns) / across;
    // Two FMAs a cycle, fewer loads than that, and an FMA's latency.
    const double step = greater(greater(vectors * width / 2, 0.7 * (vectors + width)), 4);
    return down * across * (step + kCyclesPerTile / real(size(kDepth))) / real(rows * columns);
  }

  [[nodiscard]] const Microkernel& best_kernel(Index rows, Index columns) const {
    return kernel_for(kernels_, rows, larger(columns, 48));
  }

  // Whether tiles that keep to C's runs beat whole tiles and a copy. The axes are in C's order.
  [[nodiscard]] bool tiles_reach_c(const Limits& most) const {
    if (!is_down() || nest_.first_stride(kRows, kC) != element_) {
      return false;
    }
    const Index run = smaller(nest_.first_extent(kRows), most.rows);
    const Index columns = smaller(part_.problem.n, most.columns);
    const Index width = smaller(nest_.first_extent(kColumns), columns);
    const Microkernel& kernel = best_kernel(run, width);
    if (rows_conflict() &&
        smaller(run, kernel.rows) * smaller(nest_.nearest(kA)->extent, kLine / element_) >
            most.rows) {
      // A box has no room for both a tile's rows and whole lines of A.
      return false;
    }
    // Tiles hide C's memory behind their arithmetic, and a copy cannot.
    const double copy =
        3 / real(smaller(run, kernels_.lanes)) + (is_far(kC) ? real(element_) / 8 : 0);
    return tile_cycles(kernel, run, width) <=
           tile_cycles(*part_.kernel, most.rows, columns) + copy / real(part_.problem.k);
  }

  void cut_boxes(Index threads) {
    for (const Operand operand : kOperands) {
      // The hardware prefetches a stretch of this length well.
      constexpr Index kLongStretch = 1024;
      const bool is_slight = 16 * elements(operand) < elements(kA) + elements(kB) + elements(kC);
      nest_.wish(operand, is_far(operand) ? kLongStretch : is_slight ? 0 : kLine);
    }
    const bool b_leads = nest_.is_near_along(kB, kDepth) &&
                         (plan_.vectors != Vectors::kAlongDepth ||
                          !nest_.is_near_along(kA, kDepth) || part_.problem.n >= part_.problem.m);
    nest_.sort(kDepth, b_leads || !nest_.is_near_along(kA, kDepth) ? kB : kA);
    nest_.cut(kDepth, most_depth(), 1, 1);

    // Nothing below changes the bits.
    Limits most = limits();
    const Index in_step = 2 * kCyclesPerStep * kernels_.fmas_per_cycle;
    most.rows = smaller(most.rows, larger(in_step / (entries_in_line() * size(kDepth) *
                                                     smaller(most.columns, part_.problem.n)),
                                          16));
    const GemmProblem& p = part_.problem;
    while (threads > 1 && most.rows >= 128 &&
           real(nest_.extent(kEntries) / entries_in_line()) * real(divide_up(p.m, most.rows)) *
                   real(divide_up(p.n, most.columns)) <
               real(4 * threads)) {
      most.rows /= 2;
    }
    nest_.sort(kRows, kC);
    nest_.sort(kColumns, kC);
    reaches_c_ = tiles_reach_c(most);
    // Of two that are contiguous along different rows, the one that is copied less is turned.
    if (!reaches_c_ && nest_.is_near_along(kA, kRows) &&
        (!nest_.is_near_along(kC, kRows) || elements(kA) > elements(kC))) {
      nest_.sort(kRows, kA);
    }
    if (reaches_c_) {
      part_.kernel = &best_kernel(smaller(nest_.first_extent(kRows), most.rows), p.n);
      nest_.cut(kRows, most.rows, part_.kernel->rows, part_.kernel->rows);
      nest_.cut(kColumns, most.columns, part_.kernel->columns, part_.kernel->columns);
    } else {
      nest_.cut(kRows, most.rows, 1, 1);
      part_.kernel = is_down() ? &best_kernel(size(kRows), p.n) : nullptr;
      nest_.cut(kColumns, most.columns, 1, is_down() ? part_.kernel->columns : 1);
    }

    // Small entries go several at a time, as many as the first cache holds.
    const Index entry =
        (size(kRows) + size(kColumns)) * size(kDepth) + size(kRows) * size(kColumns);
    const Index room = plan_.vectors == Vectors::kAcrossEntries ? caches_.level2_bytes / 8
                                                                : caches_.level1_bytes / 2;
    nest_.sort(kEntries, nest_.is_near_along(kA, kEntries)   ? kA
                         : nest_.is_near_along(kB, kEntries) ? kB
                                                             : kC);
    nest_.cut(kEntries, larger(room / (entry * element_), entries_in_line()), 1, 1);
  }

  [[nodiscard]] bool can_stay(Operand operand) const {
    const Role* const roles = kRolesOf[operand];
    if (plan_.groups[kEntries].boxed > 1) {
      return false;
    }
    if (operand == kC && is_down()) {
      return reaches_c_ &&
             (plan_.groups[kRows].boxed == 0 || nest_.first_stride(kRows, kC) == element_);
    }
    if (plan_.groups[roles[0]].boxed > 1 || plan_.groups[roles[1]].boxed > 1) {
      return false;
    }
    if (plan_.vectors != Vectors::kAcrossEntries && nest_.is_near_along(operand, kEntries)) {
      return false;
    }
    if (operand == kB && is_down()) {
      return part_.b_packing == Packing::kNone;
    }
    return (operand == kC && plan_.vectors == Vectors::kAlongDepth) ||
           nest_.first_stride(roles[contiguous_side(plan_.vectors, operand)], operand) == element_;
  }

  void hold(Operand operand) {
    Holding& holding = plan_.holdings[operand];
    holding.is_block = !can_stay(operand);
    holding.is_far = is_far(operand);
    Index bytes = element_;
    for (int turn = 0; turn < 3; ++turn) {
      const int side = (contiguous_side(plan_.vectors, operand) + turn) % 3;
      const Role role = kRolesOf[operand][side];
      holding.strides[side] = holding.is_block ? bytes : nest_.first_stride(role, operand);
      bytes *= size(role);
      bytes = bytes > 2 * kLine ? padded(bytes) : bytes;
    }
    holding.bytes = holding.is_block ? round_up(bytes, kLine) : 0;
  }

  // Whether planes of a run of rows by a run of depth copy A well.
  [[nodiscard]] bool packs_across_runs() const {
    return plan_.groups[kRows].boxed == 1 ||
           (nest_.first_box(kRows) >= 8 && size(kDepth) >= 64 &&
            (!nest_.is_near_along(kA, kRows) || nest_.first_stride(kRows, kA) == element_));
  }

  void hold_operands() {
    for (const Operand operand : kOperands) {
      hold(operand);
    }
    plan_.panel_rows = 0;
    plan_.run_bytes = 0;
    Holding& a = plan_.holdings[kA];
    const bool has_runs = !plan_.holdings[kC].is_block;
    if (is_down() && a.is_block && plan_.groups[kRows].boxed > 0 &&
        (has_runs || packs_across_runs())) {
      const Index run = has_runs ? nest_.first_box(kRows) : size(kRows);
      plan_.panel_rows = smaller(part_.kernel->rows, round_up(run, kernels_.lanes));
      a.strides[1] = plan_.panel_rows * element_;
      plan_.panel_bytes = padded(a.strides[1] * size(kDepth));
      const Index run_bytes = divide_up(run, plan_.panel_rows) * plan_.panel_bytes;
      plan_.run_bytes = has_runs ? run_bytes : 0;
      a.strides[2] = size(kRows) / run * run_bytes;
      a.bytes = size(kEntries) * a.strides[2];
    }
    const bool is_worth_packing =
        a.is_block ? part_.problem.n > 8 * kMaxTileColumns : part_.a_packing != Packing::kNone;
    plan_.repacks_a = is_down() && plan_.panel_rows == 0 && size(kEntries) == 1 && is_worth_packing;
    plan_.a_is_far = part_.a_is_far && !a.is_block;
    plan_.b_is_far = part_.b_is_far;
  }

  [[nodiscard]] bool keeps_c() const {
    return plan_.holdings[kC].is_block && plan_.groups[kDepth].boxes > 1;
  }

  void share(Index threads) {
    const auto split = [&](Role role, Index most_boxes) {
      return Split::at_most(plan_.groups[role].boxes * size(role), size(role),
                            smaller(most_boxes, plan_.groups[role].boxes) * size(role));
    };
    const Index b_bytes = plan_.holdings[kB].bytes;
    plan_.keeps_b = b_bytes != 0 && plan_.groups[kRows].boxes > 1;
    Index most_columns =
        plan_.keeps_b ? larger(kMostPackedBBytes / b_bytes, 1) : plan_.groups[kColumns].boxes;
    Index most_rows = kMostBlocksInTask;
    if (keeps_c()) {
      const Index blocks = larger(kMostBytesOfSums / plan_.holdings[kC].bytes, 1);
      most_columns = smaller(smaller(most_columns, plan_.groups[kColumns].boxes),
                             smaller(divide_up(kColumnsOfSums, size(kColumns)), blocks));
      most_rows = smaller(most_rows, blocks / most_columns);
    }
    const Index entries = plan_.groups[kEntries].boxes;
    const bool entries_suffice = entries >= 4 * threads || entries % threads == 0;
    plan_.entry_runs = {entries, 1, smaller(entries, threads == 1 ? 1 : 8 * threads)};
    plan_.grid = share_among({split(kRows, most_rows), split(kColumns, most_columns)},
                             entries_suffice ? 1 : threads);
  }

  void size_steps() {
    const Index rows = is_down() ? round_up(size(kRows), kernels_.lanes) : size(kRows);
    const Index per_cycle = plan_.vectors == Vectors::kAcrossEntries ? 1 : kernels_.fmas_per_cycle;
    double cycles = kCyclesPerEntry + real(rows * size(kColumns) * size(kDepth)) / real(per_cycle);
    for (const Operand operand : kOperands) {
      const Axis* const nearest = nest_.nearest(operand);
      const Index gap = nearest == nullptr ? 0 : nearest->strides[operand];
      // A short axis may leave most of each line to other boxes.
      const Index waste = nearest == nullptr ? 1 : larger(kLine / element_ / nearest->box, 1);
      cycles += real(size(kRolesOf[operand][0]) * size(kRolesOf[operand][1]) *
                     cycles_to_touch({gap * waste, gap * waste}, element_));
    }
    const double units = kCyclesPerStep / (kCyclesPerUnit + real(size(kEntries)) * cycles);
    plan_.units_per_step = larger(static_cast<Index>(units), 1);
  }

  Index lay_out_workspace() {
    const Index down = plan_.grid.rows.largest() / size(kRows);
    const Index across = plan_.grid.columns.largest() / size(kColumns);
    const Index blocks[] = {1, plan_.keeps_b ? across : 1, keeps_c() ? down * across : 1};
    Index bytes = 0;
    for (const Operand operand : kOperands) {
      plan_.holdings[operand].offset = bytes;
      bytes += plan_.holdings[operand].bytes * blocks[operand];
    }
    plan_.panels_offset = bytes;
    if (plan_.repacks_a) {
      bytes += round_up(size(kRows), part_.kernel->rows) * size(kDepth) * element_;
    }
    return round_up(bytes, GATUN_ALIGNMENT);
  }

  ContractionPlan& plan_;
  const Kernels& kernels_;
  Index element_;
  const Caches& caches_;
  Nest nest_;
  GemmPart part_;
  bool reaches_c_ = false;
};

}  // namespace
}  // namespace gatun::contraction

void gatun_plan_contraction(gatun_job* job, const gatun_context* context, int threads, int type,
                            int batch_axes, int m_axes, int n_axes, int k_axes, long long* axes) {
  using namespace gatun;
  using namespace gatun::contraction;
  const Context& open = opened(context);
  clear(*job);
  auto& plan = plan_in<ContractionPlan>(*job);
  plan.run = run_contraction_step;
  plan.kernels = type == GATUN_F32 ? &open.set->f32 : &open.set->f64;
  plan.groups[kEntries].count = static_cast<short>(batch_axes);
  plan.groups[kRows].count = static_cast<short>(m_axes);
  plan.groups[kColumns].count = static_cast<short>(n_axes);
  plan.groups[kDepth].count = static_cast<short>(k_axes);
  Planner(plan, reinterpret_cast<Axis*>(axes), open.cpu.caches).plan(*job, threads);
}
