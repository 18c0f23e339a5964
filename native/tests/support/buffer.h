// Memory between two guard pages. Few operands fill whole pages, so each is put against one guard
// or the other, and canaries watch its far end.
#ifndef GATUN_TESTS_SUPPORT_BUFFER_H
#define GATUN_TESTS_SUPPORT_BUFFER_H

#include "kernels/view.h"

namespace gatun::test {

struct Placement {
  bool at_end;
  Index gap;  // bytes from the guard page
  Index alignment;

  // Mostly against a guard page, and else at any byte.
  static Placement any();
  // For a workspace or a packed operand.
  static Placement aligned();
};

// Bytes that were asked for, and how much usable memory lies on either side.
struct Plot {
  char* first;
  Index room_before;
  Index room_after;
};

// Holds one operand at a time. Give it static storage: its pages are kept for the next case.
class Buffer {
 public:
  Plot place(Index bytes, Placement placement);

 private:
  char* first_ = nullptr;
  Index capacity_ = 0;
};

// An address for operands that must not be touched.
char* forbidden_address();

}  // namespace gatun::test

#endif  // GATUN_TESTS_SUPPORT_BUFFER_H
