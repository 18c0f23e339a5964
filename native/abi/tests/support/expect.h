// Failures. The first one ends the run.
#ifndef GATUN_ABI_TESTS_SUPPORT_EXPECT_H
#define GATUN_ABI_TESTS_SUPPORT_EXPECT_H

#include <cstdio>
#include <cstdlib>
#include <string>

namespace gatun::test {

// To stdout, because the tests capture what the library writes to stderr.
[[noreturn]] inline void fail(const std::string& what) {
  std::printf("FAILED: %s\n", what.c_str());
  std::fflush(stdout);
  std::_Exit(1);
}

inline void expect(bool holds, const std::string& otherwise) {
  if (!holds) {
    fail(otherwise);
  }
}

inline bool contains(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

}  // namespace gatun::test

#endif  // GATUN_ABI_TESTS_SUPPORT_EXPECT_H
