// Not built yet.
#include "blas/call.h"

bool gatun::plan_level1(gatun_job&, const Context&, Index, const gatun_call&, Index) {
  __builtin_trap();
}

double gatun_reduce_short(const gatun_context*, int, int, long long, const void*, long long,
                          const void*, long long, double*) {
  __builtin_trap();
}
void gatun_update_short(const gatun_context*, int, int, long long, void*, long long, void*,
                        long long, double, double, double, double) {
  __builtin_trap();
}
void gatun_rotg(int, double*) { __builtin_trap(); }
void gatun_rotmg(int, double*) { __builtin_trap(); }
