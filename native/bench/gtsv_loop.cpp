// A loop of LAPACK's dgtsv or sgtsv, as a C program without a batched solver has it.

#include <cstdint>

#include "export.h"

// The integers are 64 bits wide, which on a little-endian CPU also suits a 32-bit LAPACK.
using Gtsv = void (*)(const std::int64_t* n, const std::int64_t* right_hand_sides, char* lower,
                      char* diagonal, char* upper, char* b, const std::int64_t* ldb,
                      std::int64_t* info);

// Each array has n elements for each system, one system after another. All four are overwritten.
GATUN_BENCH_EXPORT void gatun_gtsv_loop(Gtsv gtsv, char* lower, char* diagonal, char* upper,
                                        char* b, std::int64_t element_bytes, std::int64_t n,
                                        std::int64_t count) {
  const std::int64_t one = 1;
  std::int64_t info = 0;
  for (std::int64_t system = 0; system < count; ++system) {
    const std::int64_t at = system * n * element_bytes;
    gtsv(&n, &one, lower + at, diagonal + at, upper + at, b + at, &n, &info);
  }
}
