// blas_suites SUITE [KERNEL_SET]
#include "suites/suites.h"
#include "support/library.h"
#include "support/process.h"

using namespace gatun::test;

int main(int count, char** arguments) {
  const std::map<std::string, void (*)()> suites = {{"level1", [] { compare_level(1); }},
                                                    {"level2", [] { compare_level(2); }},
                                                    {"level3", [] { compare_level(3); }},
                                                    {"batches", test_batches},
                                                    {"edges", test_level1_edges},
                                                    {"rotations", test_rotations},
                                                    {"wide", test_wide},
                                                    {"faults", test_faults},
                                                    {"errors", test_errors},
                                                    {"bits", test_bits},
                                                    {"modes", test_modes},
                                                    {"threads", test_threads},
                                                    {"lifetime", test_lifetime},
                                                    {"memory", test_memory},
                                                    {"settings", test_settings}};
  expect(count >= 2 && suites.contains(arguments[1]), "usage: blas_suites SUITE [KERNEL_SET]");
  for (const char* setting :
       {"GATUN_NUM_THREADS", "OMP_NUM_THREADS", "GATUN_ISA", "GATUN_VERBOSE"}) {
    unsetenv(setting);
  }
  if (count > 2) {
    setenv("GATUN_ISA", arguments[2], 1);
    const std::string chosen = in_child({{"GATUN_VERBOSE", "1"}}, [] {
      const double x = 1;
      OURS(cblas_dasum)(1, &x, 1);
    });
    expect(contains(chosen, std::string(arguments[2]) + " kernels ("), chosen);
  }
  suites.at(arguments[1])();
  return 0;
}
