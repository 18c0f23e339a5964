// Not built yet.
#include "blas/call.h"

bool gatun::plan_level2(gatun_job&, const Context&, Index, const gatun_call&, Index) {
  __builtin_trap();
}

int gatun_level2_small(const gatun_context*, int, int, int, long long, long long, long long,
                       long long, void*, long long, long long, const void*, long long, void*,
                       long long, double, double, double, double) {
  __builtin_trap();
}
