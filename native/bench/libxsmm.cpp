// LIBXSMM, which Debian ships as static libraries only, and the loops that call its kernels from C.
//
// Every product is C = A B on tight column-major matrices, and `element_bytes` is 4 or 8.

#include <libxsmm.h>

#include <array>
#include <cstddef>
#include <cstdint>

#include "export.h"

namespace {

// A kernel that does not prefetch ignores the last three.
using Kernel = void (*)(const char* a, const char* b, char* c, const char* next_a,
                        const char* next_b, const char* next_c);
using LoneKernel = void (*)(const char* a, const char* b, char* c);
using ReduceKernel = void (*)(const char* a, const char* b, char* c, const std::uint64_t* count);

constexpr std::array kPrefetchStrategies{
    LIBXSMM_GEMM_PREFETCH_NONE,      LIBXSMM_GEMM_PREFETCH_AL2,
    LIBXSMM_GEMM_PREFETCH_BL2_VIA_C, LIBXSMM_GEMM_PREFETCH_AL2BL2_VIA_C,
    LIBXSMM_GEMM_PREFETCH_AL2_AHEAD, LIBXSMM_GEMM_PREFETCH_AL2BL2_VIA_C_AHEAD};

template <typename T>
constexpr T kOne = 1;

template <typename T>
constexpr T kZero = 0;

template <typename Function>
void* address(Function function) {
  return reinterpret_cast<void*>(function);
}

}  // namespace

// The bytes of one A, B and C, how many there are, and for a list the order in which they come.
struct Batch {
  std::int64_t a_bytes;
  std::int64_t b_bytes;
  std::int64_t c_bytes;
  std::int64_t count;
  const std::int32_t* order;
};

GATUN_BENCH_EXPORT const char* gatun_libxsmm_version() { return LIBXSMM_VERSION; }

// The code path that it chose for this CPU.
GATUN_BENCH_EXPORT const char* gatun_libxsmm_target() {
  libxsmm_init();
  return libxsmm_get_target_arch();
}

// The address of libxsmm_dgemm or libxsmm_sgemm, so that Java calls it with nothing between.
GATUN_BENCH_EXPORT void* gatun_libxsmm_gemm(int element_bytes) {
  return element_bytes == sizeof(float) ? address(libxsmm_sgemm) : address(libxsmm_dgemm);
}

// A kernel with one of the prefetch strategies, of which the first is none. Null past the last.
GATUN_BENCH_EXPORT void* gatun_libxsmm_kernel(int element_bytes, int m, int n, int k,
                                              int transpose_b, int strategy) {
  if (static_cast<std::size_t>(strategy) >= kPrefetchStrategies.size()) {
    return nullptr;
  }
  const int flags = transpose_b != 0 ? LIBXSMM_GEMM_FLAG_TRANS_B : LIBXSMM_GEMM_FLAG_NONE;
  const int prefetch = kPrefetchStrategies[strategy];
  return element_bytes == sizeof(float)
             ? address(libxsmm_smmdispatch(m, n, k, nullptr, nullptr, nullptr, &kOne<float>,
                                           &kZero<float>, &flags, &prefetch))
             : address(libxsmm_dmmdispatch(m, n, k, nullptr, nullptr, nullptr, &kOne<double>,
                                           &kZero<double>, &flags, &prefetch));
}

// A kernel for a sum of products whose operands lie back to back.
GATUN_BENCH_EXPORT void* gatun_libxsmm_reduce_kernel(int element_bytes, int m, int n, int k) {
  const int flags = LIBXSMM_GEMM_FLAG_NONE;
  const int prefetch = LIBXSMM_GEMM_PREFETCH_NONE;
  const int a_bytes = m * k * element_bytes;
  const int b_bytes = k * n * element_bytes;
  return element_bytes == sizeof(float)
             ? address(libxsmm_smmdispatch_reducebatch_strd(m, n, k, a_bytes, b_bytes, nullptr,
                                                            nullptr, nullptr, &kOne<float>,
                                                            &kZero<float>, &flags, &prefetch))
             : address(libxsmm_dmmdispatch_reducebatch_strd(m, n, k, a_bytes, b_bytes, nullptr,
                                                            nullptr, nullptr, &kOne<double>,
                                                            &kZero<double>, &flags, &prefetch));
}

// Each loop below does its whole job `calls` times.

GATUN_BENCH_EXPORT void gatun_libxsmm_loop_kernel(LoneKernel kernel, const char* a, const char* b,
                                                  char* c, const Batch* /*batch*/, int calls) {
  for (int call = 0; call < calls; ++call) {
    kernel(a, b, c);
  }
}

// As LIBXSMM's manual has it: each product prefetches the next, and the last one itself.
GATUN_BENCH_EXPORT void gatun_libxsmm_loop_batch(Kernel kernel, const char* a, const char* b,
                                                 char* c, const Batch* batch, int calls) {
  const Batch sizes = *batch;
  for (int call = 0; call < calls; ++call) {
    const char* ai = a;
    const char* bi = b;
    char* ci = c;
    for (std::int64_t i = 1; i < sizes.count; ++i) {
      kernel(ai, bi, ci, ai + sizes.a_bytes, bi + sizes.b_bytes, ci + sizes.c_bytes);
      ai += sizes.a_bytes;
      bi += sizes.b_bytes;
      ci += sizes.c_bytes;
    }
    kernel(ai, bi, ci, ai, bi, ci);
  }
}

GATUN_BENCH_EXPORT void gatun_libxsmm_loop_batch_list(Kernel kernel, const char* a, const char* b,
                                                      char* c, const Batch* batch, int calls) {
  const Batch list = *batch;
  for (int call = 0; call < calls; ++call) {
    std::int64_t now = list.order[0];
    for (std::int64_t i = 1; i <= list.count; ++i) {
      const std::int64_t next = i < list.count ? list.order[i] : now;
      kernel(a + (now * list.a_bytes), b + (now * list.b_bytes), c + (now * list.c_bytes),
             a + (next * list.a_bytes), b + (next * list.b_bytes), c + (next * list.c_bytes));
      now = next;
    }
  }
}

GATUN_BENCH_EXPORT void gatun_libxsmm_loop_batch_reduce(ReduceKernel kernel, const char* a,
                                                        const char* b, char* c, const Batch* batch,
                                                        int calls) {
  const auto count = static_cast<std::uint64_t>(batch->count);
  for (int call = 0; call < calls; ++call) {
    kernel(a, b, c, &count);
  }
}
