// A copy of real or complex elements that may scale and conjugate them.
#ifndef GATUN_BLAS_LEVEL3_SCALED_COPY_H
#define GATUN_BLAS_LEVEL3_SCALED_COPY_H

#include "kernels/level3.h"

namespace gatun {

struct ScaledCopy {
  const Kernels* kernels;
  const Level3Kernels* typed;
  Scaling scaling;

  void run(const PanelCopy& copy, bool conjugates_too = false) const {
    if (typed->parts == 1 && scaling.factor.is(1)) {
      kernels->copy(copy);
      return;
    }
    Scaling both = scaling;
    both.conjugates = scaling.conjugates != conjugates_too;
    typed->scale(copy, both);
  }

  void block(Index rows, Index columns, Input source, Output target) const {
    run({rows, columns, source, target, rows, 0});
  }

  // Only the elements of a block that lie in a triangle, whose diagonal meets column 0 in row
  // `diagonal`.
  void triangle(Form form, Index diagonal, Index rows, Index columns, Input source,
                Output target) const {
    for (Index j = 0; j < columns; ++j) {
      const Index top = form.has(GATUN_LOWER) ? clamp(diagonal + j, rows) : 0;
      const Index bottom = form.has(GATUN_LOWER) ? rows : clamp(diagonal + j + 1, rows);
      block(bottom - top, 1, source.from(top, j), target.from(top, j));
    }
  }
};

}  // namespace gatun

#endif  // GATUN_BLAS_LEVEL3_SCALED_COPY_H
