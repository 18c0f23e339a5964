#include "support/stages.h"

#include "support/tasks.h"

namespace gatun::test {
namespace {

void reduce(const gatun_context& context, const gatun_call& call, Addresses at) {
  const bool has_two_parts = is_complex(call.type) && call.operation <= GATUN_DOTC;
  double imaginary = kNaN;
  store(at.c, gatun_reduce_short(&context, static_cast<int>(call.operation),
                                 static_cast<int>(call.type), call.n, at.a, call.a.row_stride, at.b,
                                 call.b.row_stride, has_two_parts ? &imaginary : nullptr));
  store(at.c + sizeof(double), has_two_parts ? imaginary : 0);
}

bool run_level2(const gatun_context& context, const gatun_call& call, Addresses at) {
  const bool updates = call.operation >= GATUN_GER;
  const gatun_operand& matrix = updates ? call.c : call.a;
  return gatun_level2_small(&context, static_cast<int>(call.operation), static_cast<int>(call.type),
                            static_cast<int>(matrix.form), call.m, call.n, call.below, call.above,
                            updates ? at.c : at.a, matrix.row_stride, matrix.column_stride,
                            updates ? at.a : at.b, (updates ? call.a : call.b).row_stride,
                            updates ? at.b : at.c, (updates ? call.b : call.c).row_stride,
                            call.alpha[0], call.alpha[1], call.beta[0], call.beta[1]) != 0;
}

}  // namespace

bool run_in_one_call(const gatun_context& context, const gatun_call& call, Addresses addresses) {
  if (level_of(call.operation) > 1) {
    return level_of(call.operation) == 2 && run_level2(context, call, addresses);
  }
  if (call.n > GATUN_SHORT_VECTOR) {
    return false;
  }
  if (is_reduction(call.operation)) {
    reduce(context, call, addresses);
  } else {
    gatun_update_short(&context, static_cast<int>(call.operation), static_cast<int>(call.type),
                       call.n, addresses.a, call.a.row_stride, addresses.c, call.c.row_stride,
                       call.alpha[0], call.alpha[1], call.beta[0], call.beta[1]);
  }
  return true;
}

void run_in_stages(const gatun_context& context, int threads, const gatun_call& call,
                   Whereabouts& whereabouts) {
  for (Index stage = 0, more = 1; more != 0; ++stage) {
    const Note note("stage", {{"number", stage}});
    gatun_context passing_context = context;
    gatun_call passing_call = call;
    gatun_job job;
    __builtin_memset(&job, 0xa5, sizeof job);
    more = gatun_plan(&job, &passing_context, threads, &passing_call, stage);
    spoil(passing_context);
    spoil(passing_call);
    tally.later_stages += more;

    const auto step = [&](Index task, Index cursor, char* workspace) {
      const Addresses at = whereabouts.now();
      return gatun_step(&job, task, cursor, workspace, at.a, at.b, at.c);
    };
    if (is_single(call.type)) {
      run_tasks<float>(job, threads, step);
    } else {
      run_tasks<double>(job, threads, step);
    }
  }
}

void run_in_stages(const gatun_context& context, int threads, const gatun_call& call,
                   Addresses addresses) {
  struct Fixed final : Whereabouts {
    Addresses addresses;
    Addresses now() override { return addresses; }
  } fixed;
  fixed.addresses = addresses;
  run_in_stages(context, threads, call, fixed);
}

}  // namespace gatun::test
