// Failures. The first one ends the run, and says which case it was.
#ifndef GATUN_TESTS_SUPPORT_REPORT_H
#define GATUN_TESTS_SUPPORT_REPORT_H

#include <initializer_list>

#include "kernels/view.h"

namespace gatun::test {

struct Fact {
  const char* name;
  Index value;
};

// Facts to print if the run fails or crashes while this object lives.
class Note {
 public:
  Note(const char* subject, std::initializer_list<Fact> facts = {});
  ~Note();
  Note(const Note&) = delete;
  Note& operator=(const Note&) = delete;

  static void print_all();

 private:
  static constexpr int kMostFacts = 16;

  const Note* outer_;
  const char* subject_;
  int count_ = 0;
  Fact facts_[kMostFacts];
};

void print_number(Index number);

[[noreturn]] void fail(const char* what);

inline void expect(bool holds, const char* otherwise) {
  if (!holds) {
    fail(otherwise);
  }
}

// For notes, which hold whole numbers only.
inline Index thousandths(double value) {
  return value > -1e15 && value < 1e15 ? static_cast<Index>(value * 1000) : __LONG_LONG_MAX__;
}

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_REPORT_H
