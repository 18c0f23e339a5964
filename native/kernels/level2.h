#ifndef GATUN_KERNELS_LEVEL2_H
#define GATUN_KERNELS_LEVEL2_H

namespace gatun {

struct Level2Set {};

}  // namespace gatun

#endif  // GATUN_KERNELS_LEVEL2_H
