// The suites, which ../README.md describes. Each returns only if it passed.
#ifndef GATUN_ABI_TESTS_SUITES_SUITES_H
#define GATUN_ABI_TESTS_SUITES_SUITES_H

namespace gatun::test {

void compare_level(int level);
void test_level1_edges();
void test_rotations();
void test_batches();
void test_wide();
void test_faults();
void test_errors();
void test_bits();
void test_modes();
void test_threads();
void test_lifetime();
void test_memory();
void test_settings();

}  // namespace gatun::test

#endif  // GATUN_ABI_TESTS_SUITES_SUITES_H
