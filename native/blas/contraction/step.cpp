// Runs a ContractionPlan.
#include "blas/contraction/box_copy.h"
#include "blas/contraction/plan.h"
#include "blas/packed_form.h"
#include "blas/tile_walk.h"

namespace gatun::contraction {
namespace {

// Cuts a box into the runs that have one stride in C, and visits them in order.
class Runs {
 public:
  // In a block the whole box is one run.
  Runs(const Box& box, bool is_whole)
      : box_(box),
        count_(is_whole ? 0 : box.count),
        length_(count_ > 1 ? box.extents[0] : box.size) {
    for (int i = 1; i < count_; ++i) {
      indices_[i] = 0;
    }
  }

  [[nodiscard]] Index length() const { return length_; }
  [[nodiscard]] Index number() const { return number_; }
  [[nodiscard]] Index first() const { return number_ * length_; }
  [[nodiscard]] Index offset_in_c() const { return offset_; }

  // Returns false when it is back at the first.
  bool advance() {
    ++number_;
    for (int i = 1; i < count_; ++i) {
      offset_ += box_.axes[i].strides[kC];
      if (++indices_[i] < box_.extents[i]) {
        return true;
      }
      offset_ -= box_.extents[i] * box_.axes[i].strides[kC];
      indices_[i] = 0;
    }
    number_ = 0;
    return false;
  }

 private:
  const Box& box_;
  int count_;
  Index length_;
  Index number_ = 0;
  Index offset_ = 0;
  Index indices_[kMostBoxAxes];
};

// A shallow tile ends before the lines of C that it asks for have come, and the hardware cannot
// know where the next run lies. This fetches the runs a little ahead of their tiles.
class RunFetcher {
 public:
  RunFetcher(const Box& rows, const Box& columns, const Product& whole, bool is_wanted)
      : rows_(rows, !is_wanted), columns_(columns, !is_wanted), c_(whole.c.copied()) {
    constexpr Index kLinesAhead = 64;
    constexpr Index kMostLines = 256;
    const Index lines = divide_up(rows_.length() * c_.strides.row, kLine) * columns_.length();
    goes_on_ = is_wanted && lines <= kMostLines;
    for (Index ahead = 0; goes_on_ && ahead < kLinesAhead; ahead += lines) {
      fetch_next();
    }
  }

  void fetch_next() {
    if (goes_on_) {
      fetch_runs(c_.data + rows_.offset_in_c() + columns_.offset_in_c(),
                 rows_.length() * c_.strides.row, columns_.length(), c_.strides.column);
      goes_on_ = rows_.advance() || columns_.advance();
    }
  }

 private:
  Runs rows_;
  Runs columns_;
  Output c_;
  bool goes_on_;
};

Range boxes_in(Range elements, const Split& split) {
  return {elements.first / split.grain, elements.count / split.grain};
}

// The loops from the innermost out.
constexpr Role kLoops[] = {kColumns, kRows, kDepth, kEntries};

class Walk {
 public:
  Walk(const ContractionPlan& plan, const Step& step)
      : plan_(plan),
        kernels_(*plan.kernels),
        axes_(reinterpret_cast<const Axis*>(step.more->d)),
        workspace_(step.workspace),
        a_(plan.swapped ? step.operands.b : step.operands.a),
        b_(plan.swapped ? step.operands.a : step.operands.b),
        c_(step.operands.c) {
    const Index rectangle = step.task % plan.grid.tasks();
    ranges_[kEntries] = plan.entry_runs.part(step.task / plan.grid.tasks());
    ranges_[kRows] = boxes_in(plan.grid.rows_of(rectangle), plan.grid.rows);
    ranges_[kColumns] = boxes_in(plan.grid.columns_of(rectangle), plan.grid.columns);
    ranges_[kDepth] = {0, plan.groups[kDepth].boxes};
    Index rest = step.cursor;
    for (const Role role : kLoops) {
      move(role, rest % ranges_[role].count);
      rest /= ranges_[role].count;
    }
  }

  // Returns false at the end of the task.
  bool advance() {
    for (const Role role : kLoops) {
      if (turns_[role] + 1 < ranges_[role].count) {
        move(role, turns_[role] + 1);
        return true;
      }
      if (turns_[role] != 0) {
        move(role, 0);
      }
    }
    return false;
  }

  void run_unit() const {
    const bool adds = turns_[kDepth] != 0;
    const char* const a = fetch(kA, a_, 0, turns_[kColumns] == 0);
    const char* const b = plan_.keeps_b ? fetch(kB, b_, turns_[kColumns], turns_[kRows] == 0)
                                        : fetch(kB, b_, 0, true);
    char* const c = c_ + offset_in(kC);
    if (!plan_.holdings[kC].is_block) {
      multiply(a, b, c, adds);
      return;
    }
    // The sums stay in the workspace until they are whole.
    const bool has_one_depth = ranges_[kDepth].count == 1;
    char* const block = block_of(
        kC, has_one_depth ? 0 : turns_[kRows] * ranges_[kColumns].count + turns_[kColumns]);
    multiply(a, b, block, adds);
    if (turns_[kDepth] + 1 == ranges_[kDepth].count) {
      BoxCopy copy(kernels_, plan_.holdings[kC].is_far);
      describe(copy, kC);
      copy.scatter(block, c);
    }
  }

 private:
  void move(Role role, Index turn) {
    turns_[role] = turn;
    boxes_[role].move_to(axes_, plan_.groups[role], ranges_[role].first + turn);
  }

  [[nodiscard]] Index offset_in(Operand operand) const {
    Index offset = 0;
    for (const Role role : kRolesOf[operand]) {
      offset += boxes_[role].offsets[operand];
    }
    return offset;
  }

  [[nodiscard]] char* block_of(Operand operand, Index slot) const {
    return workspace_ + plan_.holdings[operand].offset + slot * plan_.holdings[operand].bytes;
  }

  // Returns where the kernels find the operand's box.
  const char* fetch(Operand operand, const char* tensor, Index slot, bool is_new) const {
    const Holding& holding = plan_.holdings[operand];
    if (!holding.is_block) {
      return tensor + offset_in(operand);
    }
    char* const block = block_of(operand, slot);
    if (is_new) {
      BoxCopy copy(kernels_, holding.is_far);
      describe(copy, operand);
      copy.gather(tensor + offset_in(operand), block);
    }
    return block;
  }

  void describe(BoxCopy& copy, Operand operand) const {
    const int contiguous = contiguous_side(plan_.vectors, operand);
    const bool in_panels = operand == kA && plan_.panel_rows != 0;
    if (in_panels) {
      describe_panels(copy);
    }
    for (int turn = in_panels ? 1 : 0; turn < 3; ++turn) {
      const int side = (contiguous + turn) % 3;
      const Box& box = boxes_[kRolesOf[operand][side]];
      Index stride = plan_.holdings[operand].strides[side];
      for (int i = 0; i < box.count; ++i) {
        copy.add(box.extents[i], box.axes[i].strides[operand], stride);
        stride *= box.extents[i];
      }
    }
  }

  // Adds the loops over A's rows.
  void describe_panels(BoxCopy& copy) const {
    const Box& box = boxes_[kRows];
    const bool has_runs = plan_.run_bytes != 0;
    if (has_runs && box.extents[0] <= plan_.panel_rows) {
      copy.add(box.extents[0], box.axes[0].strides[kA], kernels_.element_bytes);
    } else {
      copy.use_panels(plan_.panel_rows, plan_.panel_bytes);
      copy.add(box.extents[0], box.axes[0].strides[kA], 0, 1);
    }
    Index runs = 1;
    for (int i = 1; i < box.count; runs *= box.extents[i++]) {
      copy.add(box.extents[i], box.axes[i].strides[kA], runs * plan_.run_bytes,
               has_runs ? 0 : runs * box.extents[0]);
    }
  }

  void multiply(const char* a, const char* b, char* c, bool adds) const {
    const Index* const a_strides = plan_.holdings[kA].strides;
    const Index* const b_strides = plan_.holdings[kB].strides;
    const Index* const c_strides = plan_.holdings[kC].strides;
    Product product = {boxes_[kRows].size,
                       boxes_[kColumns].size,
                       boxes_[kDepth].size,
                       1,
                       adds ? 1.0 : 0.0,
                       {a, {a_strides[0], a_strides[1]}},
                       {b, {b_strides[0], b_strides[1]}},
                       {c, {c_strides[0], c_strides[1]}}};
    if (plan_.vectors == Vectors::kAcrossEntries) {
      multiply_across(product, boxes_[kEntries].size, kernels_.element_bytes);
      return;
    }
    for (Index entry = 0; entry < boxes_[kEntries].size; ++entry) {
      product.a.data = a + entry * a_strides[2];
      product.b.data = b + entry * b_strides[2];
      product.c.data = c + entry * c_strides[2];
      if (plan_.vectors == Vectors::kAlongDepth) {
        kernels_.dot(product);
      } else {
        walk_runs(product);
      }
    }
  }

  void walk_runs(const Product& whole) const {
    const Microkernel& kernel = *plan_.kernel;
    const Holding& c = plan_.holdings[kC];
    Runs rows(boxes_[kRows], c.is_block);
    Runs columns(boxes_[kColumns], c.is_block);
    Product part = {rows.length(), columns.length(), whole.depth,      whole.alpha,
                    whole.beta,    whole.a.copied(), whole.b.copied(), whole.c.copied()};
    Panels panels = Panels::in_place(kernels_, kernel, part);
    panels.a_stride = plan_.panel_rows != 0 ? plan_.panel_bytes : panels.a_stride;
    panels.a_is_far = plan_.a_is_far;
    constexpr Index kShallow = 128;
    RunFetcher fetcher(boxes_[kRows], boxes_[kColumns], whole,
                       c.is_far && !c.is_block && whole.depth <= kShallow);
    do {
      part.b.data = whole.b.at(0, columns.first());
      do {
        part.a.data = whole.a.data + rows.number() * plan_.run_bytes;
        part.c.data = whole.c.data + rows.offset_in_c() + columns.offset_in_c();
        panels.b_is_far = plan_.b_is_far && rows.number() == 0;
        if (plan_.repacks_a) {
          use_panels(part, panels, turns_[kColumns] == 0 && columns.number() == 0);
        }
        fetcher.fetch_next();
        walk_tiles(kernels_, kernel, part, panels);
      } while (rows.advance());
    } while (columns.advance());
  }

  void use_panels(Product& part, Panels& panels, bool is_first_use) const {
    char* const packed = workspace_ + plan_.panels_offset;
    panels.a_copy = is_first_use ? packed : nullptr;
    if (!is_first_use) {
      const PackedForm form = {plan_.kernel->rows, part.depth, kernels_.element_bytes};
      part.a = {packed, form.strides()};
      panels.a_stride = form.panel_bytes();
    }
  }

  const ContractionPlan& plan_;
  const Kernels& kernels_;
  const Axis* axes_;
  char* workspace_;
  const char* a_;
  const char* b_;
  char* c_;
  Range ranges_[4];
  Index turns_[4];
  Box boxes_[4];
};

}  // namespace

Index run_contraction_step(const Plan& any_plan, const Step& step) {
  const auto& plan = static_cast<const ContractionPlan&>(any_plan);
  Walk walk(plan, step);
  for (Index done = 0; done < plan.units_per_step; ++done) {
    walk.run_unit();
    if (!walk.advance()) {
      return 0;
    }
  }
  return step.cursor + plan.units_per_step;
}

}  // namespace gatun::contraction
