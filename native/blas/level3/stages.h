// The jobs that level 3 operations are made of.
#ifndef GATUN_BLAS_LEVEL3_STAGES_H
#define GATUN_BLAS_LEVEL3_STAGES_H

#include "blas/job.h"
#include "cpu/cpu.h"
#include "kernels/level3.h"

namespace gatun {

// The job to fill, and what it will run on.
struct Stage {
  gatun_job& job;
  Caches caches;
  Index threads;
  const Kernels& kernels;  // of the type's parts
  const Level3Kernels& typed;
};

// An operand without its address. Strides are in elements.
struct Layout {
  Form form;
  Strides strides;

  [[nodiscard]] Layout transposed() const { return {form.transposed(), strides.transposed()}; }
  [[nodiscard]] Index offset_of(Index row, Index column) const {
    return row * strides.row + column * strides.column;
  }
};

// c = alpha a b + beta c, with the forms that GATUN_GEMM takes.
struct Multiplication {
  Index m;
  Index n;
  Index k;
  Factor alpha;
  double beta;
  Layout a;
  Layout b;
  Layout c;
  // Whether an element's bits must stay the same when c is cut into narrower products.
  bool may_be_cut = false;
};

// c = alpha a c, or alpha inverse(a) c, where a is a triangle of order m.
struct TriangularProblem {
  bool solves;
  Index m;
  Index n;
  double alpha;
  Layout a;
  Layout c;
  bool may_be_cut = false;  // as in a product
};

// It takes the job's placement as set for the product as given.
void plan_multiplication(const Stage& stage, Multiplication product);

// c = alpha a, on c's triangle if it is one. They may be the same matrix.
void plan_scaled_copy(const Stage& stage, Index m, Index n, Factor alpha, Layout a, Layout c);

// Plans stage `number` of the recursion, and returns whether another follows.
bool plan_triangular(const Stage& stage, const TriangularProblem& problem, Index number);

// Plans all of the recursion as one job, if c has enough columns for each thread to take its own
// through every stage. The problem may be cut.
bool plan_triangular_strips(const Stage& stage, const TriangularProblem& problem);

// Narrower strips would spend too long on packing a.
constexpr Index kLeastStripColumns = 128;

// The largest order that plan_leaf takes.
inline Index leaf_order(const Level3Kernels& typed) { return typed.parts == 1 ? 256 : 128; }

void plan_leaf(const Stage& stage, const TriangularProblem& problem);

}  // namespace gatun

#endif  // GATUN_BLAS_LEVEL3_STAGES_H
