// The part of a host: runs jobs, in every awkward way that gatun.h allows.
#ifndef GATUN_TESTS_SUPPORT_HOST_H
#define GATUN_TESTS_SUPPORT_HOST_H

#include "support/reference.h"
#include "support/settings.h"

namespace gatun::test {

struct Schedule {
  int threads = 1;
  int packed = GATUN_PACKED_NONE;
  bool moves_operands = false;
};

// What the jobs so far have been like, for a suite to check that its cases reach what it is for.
struct Tally {
  Index jobs_of_many_tasks;
  Index steps;
  Index resumed_steps;
  Index jobs_with_workspace;
  Index later_stages;
  Index single_calls;
};

inline constinit Tally tally = {};

// The set under test on an imaginary CPU, slow and with tiny caches: its blocks and steps are
// short, so that small products cross their boundaries. It is good until the next call.
gatun_context cramped_context();

// The set under test on a CPU that could exist.
gatun_context context_with_any_caches();

// For a job that has work to do.
void expect_sound(const gatun_job& job, int threads);

// Packs an operand A, or the transpose of an operand B. The result is a column of raw contents.
template <class T>
Matrix<T> pack(const gatun_context& context, int threads, Buffer& buffer, const Matrix<T>& plain);

template <class T>
void unpack(const gatun_context& context, int threads, const Matrix<T>& packed,
            const Matrix<T>& plain);

template <class T>
void multiply_as_job(const gatun_context& context, Schedule schedule, Scalars scalars,
                     const Matrix<T>& a, const Matrix<T>& b, const Matrix<T>& c);

template <class T>
bool multiply_if_small(const gatun_context& context, Scalars scalars, const Matrix<T>& a,
                       const Matrix<T>& b, const Matrix<T>& c) {
  return gatun_gemm_small(&context, kType<T>, c.rows(), c.columns(), a.columns(), scalars.alpha,
                          a.data(), a.strides().row, a.strides().column, b.data(), b.strides().row,
                          b.strides().column, scalars.beta, c.data(), c.strides().row,
                          c.strides().column) != 0;
}

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_HOST_H
