// The part of a host, for the rest of the BLAS: one call, or a series of stages.
#ifndef GATUN_TESTS_SUPPORT_STAGES_H
#define GATUN_TESTS_SUPPORT_STAGES_H

#include "support/calls.h"
#include "support/host.h"

namespace gatun::test {

struct Addresses {
  char* a;
  char* b;
  char* c;
};

// Returns false if gatun.h has no single call for the operation, or declines it. A reduction's
// result goes to c, as a job's does.
bool run_in_one_call(const gatun_context& context, const gatun_call& call, Addresses addresses);

// Where the operands are, which is asked before each step.
class Whereabouts {
 public:
  virtual Addresses now() = 0;

 protected:
  ~Whereabouts() = default;
};

void run_in_stages(const gatun_context& context, int threads, const gatun_call& call,
                   Whereabouts& whereabouts);

// For operands that stay where they are.
void run_in_stages(const gatun_context& context, int threads, const gatun_call& call,
                   Addresses addresses);

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_STAGES_H
