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
  // Each FMA of a sum waits for the last. The CPU overlaps shorter rows by itself, and a further
  // loop would cost them a mispredicted branch.
  static constexpr Index kLongRow = 24;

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

  // The sums of one row, and what they need of a block, copied so that no store can alias it.
  template <class Form>
  class Rows {
   public:
    using Part = typename Form::Part;
    struct Sums {
      Part parts[Form::kParts];
    };

    GATUN_INLINE Rows(const SparseBlock& block, Form form)
        : form_(form),
          indices_(block.a.indices),
          values_(block.a.values),
          b_(block.b.from(-block.b_first, 0)),
          c_(block.c.copied()),
          waiting_(block.sums),
          alpha_(static_cast<Element>(block.alpha)),
          beta_(static_cast<Element>(block.beta)),
          resumes_(block.resumes),
          finishes_(block.finishes),
          reads_c_(beta_ != 0) {}

    GATUN_INLINE void open(Sums& sums, Index row) const {
#pragma GCC unroll 8
      for (int part = 0; part < Form::kParts; ++part) {
        sums.parts[part] = resumes_ ? load<Part>(waiting(row, part)) : Part{};
      }
    }

    GATUN_INLINE void add(Sums& sums, Index entry) const {
      const auto value = load<Element>(values_ + entry * kElement);
      const char* b_row = b_.data;
      // An address of one register keeps a load and its FMA one operation on Intel's cores.
      advance(b_row, indices_[entry] * b_.strides.row);
#pragma GCC unroll 8
      for (int part = 0; part < Form::kParts; ++part) {
        sums.parts[part] =
            add_product(value, form_.read(b_row, part, b_.strides.column), sums.parts[part]);
      }
    }

    // Adds the row's last entries, and stores it.
    GATUN_INLINE void close(Sums& sums, Index row, Index entry, Index end) const {
      for (; entry < end; ++entry) {
        add(sums, entry);
      }
      if (!finishes_) {
#pragma GCC unroll 8
        for (int part = 0; part < Form::kParts; ++part) {
          store(waiting(row, part), sums.parts[part]);
        }
        return;
      }
      char* const c_row = c_.at(row, 0);
      const Index stride = c_.strides.column;
#pragma GCC unroll 8
      for (int part = 0; part < Form::kParts; ++part) {
        const Part sum = sums.parts[part];
        form_.write(c_row, part, stride,
                    reads_c_ ? add_product(alpha_, sum, beta_ * form_.read(c_row, part, stride))
                             : alpha_ * sum);
      }
    }

   private:
    [[nodiscard]] GATUN_INLINE char* waiting(Index row, int part) const {
      return waiting_ + row * kPanelBytes + part * sizeof(Part);
    }

    Form form_;
    const int* indices_;
    const char* values_;
    Input b_;
    Output c_;
    char* waiting_;
    Element alpha_;
    Element beta_;
    bool resumes_;
    bool finishes_;
    bool reads_c_;
  };

  template <int kVectors>
  static void panel(const SparseBlock& block) {
    const Index last_lanes = block.columns - (kVectors - 1) * Simd::kLanes;
    if (last_lanes == Simd::kLanes) {
      multiply(block, Vectors<kVectors, false>{last_lanes});
    } else if (last_lanes > 0) {
      multiply(block, Vectors<kVectors, true>{last_lanes});
    } else if constexpr (kVectors > 1) {
      panel<kVectors - 1>(block);
    }
  }

  template <int kColumns>
  static void scattered(const SparseBlock& block) {
    if (block.columns == kColumns) {
      multiply(block, Elements<kColumns>{});
    } else if constexpr (kColumns > 1) {
      scattered<kColumns - 1>(block);
    }
  }

  // Where a row has few sums, two long rows go side by side.
  template <class Form>
  [[gnu::noinline]] static void multiply(const SparseBlock& block, Form form) {
    const Rows<Form> rows(block, form);
    const int* const starts = block.a.starts;
    for (Index row = 0, count = block.rows; row < count; ++row) {
      typename Rows<Form>::Sums sums;
      rows.open(sums, row);
      const Index first = starts[row];
      const Index end = starts[row + 1];
      if (Form::kParts > 2 || end - first < kLongRow || row + 1 == count) {
        rows.close(sums, row, first, end);
        continue;
      }
      typename Rows<Form>::Sums next;
      rows.open(next, row + 1);
      const Index next_end = starts[row + 2];
      const Index both = smaller(end - first, next_end - end);
      for (Index i = 0; i < both; ++i) {
        rows.add(sums, first + i);
        rows.add(next, end + i);
      }
      rows.close(sums, row, first + both, end);
      rows.close(next, ++row, end + both, next_end);
    }
  }

  static void column(const SparseBlock& block) {
    const Rows<Elements<1>> rows(block, {});
    const int* const starts = block.a.starts;
    for (Index row = 0, count = block.rows; row < count; ++row) {
      typename Rows<Elements<1>>::Sums sums[4] = {};
      rows.open(sums[0], row);
      Index entry = starts[row];
      const Index end = starts[row + 1];
      if (end - entry >= kLongRow) {
        for (; entry + 4 <= end; entry += 4) {
#pragma GCC unroll 4
          for (int i = 0; i < 4; ++i) {
            rows.add(sums[i], entry + i);
          }
        }
        sums[0].parts[0] =
            (sums[0].parts[0] + sums[1].parts[0]) + (sums[2].parts[0] + sums[3].parts[0]);
      }
      rows.close(sums[0], row, entry, end);
    }
  }
};

template <template <class> class Simd, bool kFuses>
consteval SparseSet sparse_set() {
  return {SparseKernelsFor<Simd<float>, kFuses>::table(),
          SparseKernelsFor<Simd<double>, kFuses>::table()};
}

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_SPARSE_H
