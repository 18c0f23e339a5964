#ifndef GATUN_KERNELS_LEVEL3_H
#define GATUN_KERNELS_LEVEL3_H

namespace gatun {

struct Level3Set {};

}  // namespace gatun

#endif  // GATUN_KERNELS_LEVEL3_H
