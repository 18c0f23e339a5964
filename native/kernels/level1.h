#ifndef GATUN_KERNELS_LEVEL1_H
#define GATUN_KERNELS_LEVEL1_H

namespace gatun {

struct Level1Set {};

}  // namespace gatun

#endif  // GATUN_KERNELS_LEVEL1_H
