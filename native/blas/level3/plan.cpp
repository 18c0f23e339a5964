// Not built yet.
#include "blas/call.h"

bool gatun::plan_level3(gatun_job&, const Context&, Index, const gatun_call&, Index) {
  __builtin_trap();
}
