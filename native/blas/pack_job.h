// Packing a whole operand for the host to keep, and unpacking it, as jobs.
#ifndef GATUN_BLAS_PACK_JOB_H
#define GATUN_BLAS_PACK_JOB_H

#include "blas/job.h"
#include "blas/packed_form.h"

namespace gatun {

// `plain` is in bytes.
void plan_pack(gatun_job& job, const Kernels& kernels, Index threads, bool unpack, Index rows,
               Index columns, Strides plain);

}  // namespace gatun

#endif  // GATUN_BLAS_PACK_JOB_H
