// The kernels of kernels/sparse.h, for any vectors.
#ifndef GATUN_KERNELS_GENERIC_SPARSE_H
#define GATUN_KERNELS_GENERIC_SPARSE_H

#include "kernels/generic/element.h"
#include "kernels/sparse.h"

namespace gatun {

// kFuses says whether the set's multiply-add rounds once, which single elements must imitate.
template <class Simd, bool kFuses>
class SparseKernelsFor {
 public:
  static consteval SparseKernels table() {
    return {.panel_bytes = kPanelBytes,
            .panel = panel<kPanelVectors>,
            .scattered = scattered<kScatteredColumns>,
            .column = column};
  }

 private:
  using Element = typename Simd::Element;
  using Vector = typename Simd::Vector;
  static constexpr Index kElement = sizeof(Element);
  static constexpr int kPanelVectors = smaller(kMaxPanelBytes / sizeof(Vector), 8);
  static constexpr Index kPanelBytes = kPanelVectors * sizeof(Vector);

  // A row of B, of C or of the sums, as vectors. Only the last can be partial.
  template <int kCount, bool kPartial>
  struct Vectors {
    using Part = Vector;
    static constexpr int kParts = kCount;
    Index last_lanes;

    [[nodiscard]] GATUN_INLINE Part read(const char* row, int part, Index /*stride*/) const {
      const char* at = row + part * sizeof(Vector);
      return kPartial && part == kCount - 1 ? Simd::load_first(at, last_lanes) : load<Vector>(at);
    }
    GATUN_INLINE void write(char* row, int part, Index /*stride*/, Part value) const {
      char* at = row + part * sizeof(Vector);
      if (kPartial && part == kCount - 1) {
        Simd::store_first(at, value, last_lanes);
      } else {
        store(at, value);
      }
    }
  };

  // The same as elements that lie a stride apart.
  template <int kCount>
  struct Elements {
    using Part = Element;
    static constexpr int kParts = kCount;

    [[nodiscard]] GATUN_INLINE Part read(const char* row, int part, Index stride) const {
      return load<Element>(row + part * stride);
    }
    GATUN_INLINE void write(char* row, int part, Index stride, Part value) const {
      store(row + part * stride, value);
    }
  };

  GATUN_INLINE static Vector add_product(Element x, Vector y, Vector sum) {
    return Simd::multiply_add(x - Vector{}, y, sum);
  }

  GATUN_INLINE static Element add_product(Element x, Element y, Element sum) {
    if constexpr (!kFuses) {
      return x * y + sum;
    } else if constexpr (kElement == sizeof(double)) {
      return __builtin_fma(x, y, sum);
    } else {
      return __builtin_fmaf(x, y, sum);
    }
  }

  template <int kVectors>
  static void panel(const SparseBlock& block) {
    const Index last_lanes = block.columns - (kVectors - 1) * Simd::kLanes;
    if (last_lanes == Simd::kLanes) {
      multiply<Vectors<kVectors, false>, false>(block, {last_lanes});
    } else if (last_lanes > 0) {
      multiply<Vectors<kVectors, true>, false>(block, {last_lanes});
    } else if constexpr (kVectors > 1) {
      panel<kVectors - 1>(block);
    }
  }

  template <int kColumns>
  static void scattered(const SparseBlock& block) {
    if (block.columns == kColumns) {
      multiply<Elements<kColumns>, false>(block, {});
    } else if constexpr (kColumns > 1) {
      scattered<kColumns - 1>(block);
    }
  }

  static void column(const SparseBlock& block) { multiply<Elements<1>, true>(block, {}); }

  template <class Row, bool kByFours>
  [[gnu::noinline]] static void multiply(const SparseBlock& block, Row form) {
    using Part = typename Row::Part;
    // Copies, which no store can alias.
    const int* const starts = block.a.starts;
    const int* const indices = block.a.indices;
    const char* const values = block.a.values;
    const Input b = block.b.from(-block.b_first, 0);
    const Output c = block.c.copied();
    const Index rows = block.rows;
    const auto alpha = static_cast<Element>(block.alpha);
    const auto beta = static_cast<Element>(block.beta);
    const bool resumes = block.resumes;
    const bool finishes = block.finishes;
    const bool reads_c = beta != 0;
    char* waiting = block.sums;

    Index entry = starts[0];
    for (Index row = 0; row < rows; ++row, waiting += kPanelBytes) {
      Part sums[Row::kParts];
#pragma GCC unroll 8
      for (int part = 0; part < Row::kParts; ++part) {
        sums[part] = resumes ? load<Part>(waiting + part * sizeof(Part)) : Part{};
      }
      const Index end = starts[row + 1];
      if constexpr (kByFours) {
        sums[0] = add_fours(indices, values, b, entry, end, sums[0]);
      }
      for (; entry < end; ++entry) {
        const auto value = load<Element>(values + entry * kElement);
        const char* b_row = b.data;
        // An address of one register keeps a load and its FMA one operation on Intel's cores.
        advance(b_row, indices[entry] * b.strides.row);
#pragma GCC unroll 8
        for (int part = 0; part < Row::kParts; ++part) {
          sums[part] = add_product(value, form.read(b_row, part, b.strides.column), sums[part]);
        }
      }
      if (finishes) {
        finish(form, sums, alpha, reads_c, beta, c.from(row, 0));
      } else {
#pragma GCC unroll 8
        for (int part = 0; part < Row::kParts; ++part) {
          store(waiting + part * sizeof(Part), sums[part]);
        }
      }
    }
  }

  template <class Row>
  GATUN_INLINE static void finish(Row form, const typename Row::Part (&sums)[Row::kParts],
                                  Element alpha, bool reads_c, Element beta, Output c) {
#pragma GCC unroll 8
    for (int part = 0; part < Row::kParts; ++part) {
      const Index stride = c.strides.column;
      form.write(c.data, part, stride,
                 reads_c ? add_product(alpha, sums[part], beta * form.read(c.data, part, stride))
                         : alpha * sums[part]);
    }
  }

  // One sum would wait for each FMA in turn. Leaves `entry` at the up to three that remain.
  GATUN_INLINE static Element add_fours(const int* indices, const char* values, Input x,
                                        Index& entry, Index end, Element sum) {
    if (end - entry < 8) {
      return sum;
    }
    Element sums[4] = {sum, 0, 0, 0};
    for (; entry + 4 <= end; entry += 4) {
#pragma GCC unroll 4
      for (int i = 0; i < 4; ++i) {
        sums[i] = add_product(load<Element>(values + (entry + i) * kElement),
                              load<Element>(x.at(indices[entry + i], 0)), sums[i]);
      }
    }
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }
};

template <template <class> class Simd, bool kFuses>
consteval SparseSet sparse_set() {
  return {SparseKernelsFor<Simd<float>, kFuses>::table(),
          SparseKernelsFor<Simd<double>, kFuses>::table()};
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_SPARSE_H
