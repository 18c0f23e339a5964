// All that the suites need from a machine. hosted/ provides it on Linux, and bare/ on no system.
#ifndef GATUN_TESTS_SUPPORT_PLATFORM_H
#define GATUN_TESTS_SUPPORT_PLATFORM_H

#include "kernels/view.h"

namespace gatun::test {

// A multiple of the page size.
#ifdef __x86_64__
constexpr Index kPageBytes = 4096;
#else
constexpr Index kPageBytes = 65536;
#endif

void print(const char* text);

[[noreturn]] void stop(bool passed);

// Whole pages of address space that fault when touched. They are never given back.
char* reserve(Index bytes);

// Makes usable the reserved pages that these bytes lie in.
void commit(char* first, Index bytes);

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_PLATFORM_H
