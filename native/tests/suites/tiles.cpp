// The microkernels.
//
// Each round computes one product with the set's first kernel, and holds it against the reference.
// Every tile of every kernel then computes a random block of that product, and must give the same
// bits. So each is within the bound, and no element depends on its place or on the kernel.
#include "suites/suites.h"
#include "support/layouts.h"
#include "support/reference.h"
#include "support/watched_call.h"

namespace gatun::test {
namespace {

// Past the turns that fetch C, two more, and the longest tail.
constexpr Index kMostShortDepth = kStepsPerTurn * (kMaxTileColumns + 3) - 1;

enum class Repeats { kNothing, kColumnsOfA, kRowsOfB, kColumnsOfB };

enum class Heights {
  kAll,
  kEachBody,  // for each count of vectors, a whole last vector and one random partial one
};

struct Round {
  Index depth;
  Scalars scalars;
  Heights heights;
  Values values = Values::kReals;
  Repeats repeats = Repeats::kNothing;
};

// A hint may point anywhere, even at no address at all.
Index any_hint() {
  constexpr Index kHints[] = {0, 512, -(1 << 19), 1LL << 62};
  return chance.pick(kHints);
}

// How many tiles one call computes, in one direction or the other.
struct Run {
  Index down = 1;
  Index across = 1;
};

template <class T>
void call(const Microkernel& kernel, Scalars scalars, const Matrix<T>& a, const Matrix<T>& b,
          const Matrix<T>& c, char* a_copy, Run run = {}) {
  Tile tile = {};
  tile.rows = c.rows() / run.down;
  tile.columns = c.columns() / run.across;
  tile.depth = a.columns();
  tile.a = a.data();
  tile.a_step = a.input().strides.column;
  tile.b = b.data();
  tile.b_step = b.input().strides.row;
  tile.b_column = b.input().strides.column;
  tile.c = c.data();
  tile.c_column = c.input().strides.column;
  tile.alpha = scalars.alpha;
  tile.beta = scalars.beta;
  tile.a_copy = a_copy;
  tile.a_ahead = any_hint();
  tile.fetch = tile.b + any_hint();
  tile.fetch_lane = any_hint();
  tile.fetch_step = any_hint();
  tile.more = run.down * run.across - 1;
  tile.a_advance = run.down > 1 ? tile.rows * Index{sizeof(T)} : 0;
  tile.b_advance = run.across > 1 ? tile.columns * tile.b_column : 0;
  tile.c_advance = run.down > 1 ? tile.a_advance : tile.columns * tile.c_column;
  const Note note("tile", {{"kernel_rows", kernel.rows},
                           {"rows", tile.rows},
                           {"columns", tile.columns},
                           {"copies", a_copy != nullptr ? 1 : 0},
                           {"a_step", tile.a_step},
                           {"b_step", tile.b_step},
                           {"b_column", tile.b_column},
                           {"c_column", tile.c_column}});
  watched_call(kernel.run, tile);
}

template <class T>
class TileRound {
 public:
  explicit TileRound(const Round& round)
      : round_(round),
        inputs_{round.scalars,
                {buffers_[0], rows_, round.depth, repeating_a({1, rows_})},
                {buffers_[1], round.depth, kColumns, repeating_b({kColumns, 1})},
                {buffers_[2], rows_, kColumns, {1, rows_}}},
        result_(buffers_[3], rows_, kColumns, {1, rows_}) {}

  void run() const {
    const Note note("round", {{"depth", round_.depth},
                              {"1000*alpha", thousandths(round_.scalars.alpha)},
                              {"1000*beta", thousandths(round_.scalars.beta)}});
    compute_result();
    for (Index i = 0; i < kernels_.tile_count; ++i) {
      const Microkernel& kernel = kernels_.tiles[i];
      for (Index columns = 1; columns <= kernel.columns; ++columns) {
        check_heights(kernel, columns, false);
        check_heights(kernel, columns, true);
      }
      check_run(kernel, {chance.between(2, 3), 1});
      check_run(kernel, {1, chance.between(2, 4)});
    }
  }

 private:
  static constexpr Index kColumns = kMaxTileColumns + 1;
  static inline constinit Buffer buffers_[8];

  static Index tallest(const Kernels& kernels) {
    Index rows = 0;
    for (Index i = 0; i < kernels.tile_count; ++i) {
      rows = larger(rows, kernels.tiles[i].rows);
    }
    return rows;
  }

  [[nodiscard]] Strides repeating_a(Strides strides) const {
    return {strides.row, round_.repeats == Repeats::kColumnsOfA ? 0 : strides.column};
  }

  [[nodiscard]] Strides repeating_b(Strides strides) const {
    return {round_.repeats == Repeats::kRowsOfB ? 0 : strides.row,
            round_.repeats == Repeats::kColumnsOfB ? 0 : strides.column};
  }

  void compute_result() const {
    inputs_.a.fill(round_.values);
    inputs_.b.fill(round_.values);
    inputs_.old_c.fill(round_.scalars.beta == 0 ? Values::kNaNs : round_.values);
    result_.copy_from(inputs_.old_c);
    const Microkernel& kernel = kernels_.tiles[0];
    for (Index j = 0; j < kColumns; j += kernel.columns) {
      for (Index i = 0; i < rows_; i += kernel.rows) {
        const Index rows = smaller(kernel.rows, rows_ - i);
        const Index columns = smaller(kernel.columns, kColumns - j);
        call(kernel, round_.scalars, inputs_.a.block(i, 0, rows, round_.depth),
             inputs_.b.block(0, j, round_.depth, columns), result_.block(i, j, rows, columns),
             nullptr);
      }
    }
    expect_within_bound(inputs_, result_);
  }

  void check_heights(const Microkernel& kernel, Index columns, bool copies) const {
    const Index lanes = kernels_.lanes;
    const Index partial = chance.between(1, larger(lanes - 1, 1));
    for (Index rows = 1; rows <= kernel.rows; ++rows) {
      if (round_.heights == Heights::kAll || rows % lanes == 0 || rows % lanes == partial) {
        check_tile(kernel, rows, columns, copies);
      }
    }
  }

  void check_tile(const Microkernel& kernel, Index rows, Index columns, bool copies) const {
    const Note note("block", {{"kernel_rows", kernel.rows},
                              {"rows", rows},
                              {"columns", columns},
                              {"copies", copies ? 1 : 0}});
    const Index depth = round_.depth;
    const Index i = chance.between(0, rows_ - rows);
    const Index j = chance.between(0, kColumns - columns);
    const Strides a_strides = {1, chance.one_in(4) ? kernel.rows : stride_over(rows)};
    const Strides b_strides = chance.one_in(4) ? Strides{kernel.columns, 1}
                                               : strides_for(chance.pick(kLayouts), depth, columns);
    const Matrix<T> a(buffers_[4], rows, depth, repeating_a(a_strides));
    const Matrix<T> b(buffers_[5], depth, columns, repeating_b(b_strides));
    const Matrix<T> c(buffers_[6], rows, columns, {1, stride_over(rows)});
    const Matrix<T> panel(buffers_[7], kernel.rows, copies ? depth : 0, {1, kernel.rows});
    a.copy_from(inputs_.a.block(i, 0, rows, depth));
    b.copy_from(inputs_.b.block(0, j, depth, columns));
    c.copy_from(inputs_.old_c.block(i, j, rows, columns));

    call(kernel, round_.scalars, a, b, c, copies ? panel.data() : nullptr);

    expect(c.has_bits_of(result_.block(i, j, rows, columns)), "a tile differs from the whole");
    expect(c.only_elements_written(), "memory around C's columns was written");
    if (copies) {
      expect(a.has_bits_of(panel), "the copy of A is wrong");
      expect(panel.margins_intact(), "memory around the panel was written");
    }
  }

  void check_run(const Microkernel& kernel, Run run) const {
    const Note note("run", {{"down", run.down}, {"across", run.across}});
    const Index depth = round_.depth;
    const Index height = chance.between(1, smaller(kernel.rows, rows_ / run.down));
    const Index rows = height * run.down;
    const Index columns =
        run.across * chance.between(1, smaller(kernel.columns, kColumns / run.across));
    const Matrix<T> c(buffers_[6], rows, columns, {1, stride_over(rows)});
    const Matrix<T> panels(buffers_[7], kernel.rows, depth * run.down, {1, kernel.rows});
    const bool copies = run.down > 1;
    c.copy_from(inputs_.old_c.block(0, 0, rows, columns));

    call(kernel, round_.scalars, inputs_.a.block(0, 0, rows, depth),
         inputs_.b.block(0, 0, depth, columns), c, copies ? panels.data() : nullptr, run);

    expect(c.has_bits_of(result_.block(0, 0, rows, columns)), "a run differs from the whole");
    expect(c.only_elements_written(), "memory around C's columns was written");
    for (Index tile = 0; copies && tile < run.down; ++tile) {
      expect(inputs_.a.block(tile * height, 0, height, depth)
                 .has_bits_of(panels.block(0, tile * depth, height, depth)),
             "a run's copy of A is wrong");
    }
    expect(panels.margins_intact(), "memory around the panels was written");
  }

  const Kernels& kernels_ = kernels_under_test<T>();
  Index rows_ = tallest(kernels_) + 3;
  Round round_;
  Inputs<T> inputs_;
  Matrix<T> result_;
};

// Every depth with every update and every partial tile.
template <class T>
void check_in_full() {
  for (const Scalars scalars : kUpdates) {
    for (Index depth = 0; depth <= kMostShortDepth; ++depth) {
      TileRound<T>({depth, scalars, Heights::kAll}).run();
    }
    TileRound<T>({chance.between(380, 420), scalars, Heights::kEachBody}).run();
    for (const Index depth : {1, 2, 5, 19, 30}) {
      TileRound<T>({depth, scalars, Heights::kAll, Values::kNonFinite}).run();
    }
  }
}

// Still every partial tile, and every depth and update on every body, but not all combinations.
template <class T>
void check_briefly() {
  TileRound<T>({2, kUpdates[1], Heights::kAll}).run();
  TileRound<T>({3, kUpdates[1], Heights::kEachBody, Values::kNonFinite}).run();
  constexpr Index kUpdateCount = sizeof kUpdates / sizeof *kUpdates;
  for (Index depth = 0; depth <= kMostShortDepth; ++depth) {
    TileRound<T>({depth, kUpdates[depth % kUpdateCount], Heights::kEachBody}).run();
  }
  TileRound<T>({100, kUpdates[1], Heights::kEachBody}).run();
}

template <class T>
void check_tiles() {
  if (settings.brief) {
    check_briefly<T>();
  } else {
    check_in_full<T>();
  }
  for (const Repeats repeats : {Repeats::kColumnsOfA, Repeats::kRowsOfB, Repeats::kColumnsOfB}) {
    TileRound<T>({kMostShortDepth, kUpdates[0], Heights::kEachBody, Values::kReals, repeats}).run();
  }
}

}  // namespace

constinit const Suite kTiles = {"tiles", check_tiles<float>, check_tiles<double>};

}  // namespace gatun::test
