#include "support/report.h"

#include "support/platform.h"

namespace gatun::test {
namespace {

const Note* innermost = nullptr;

}  // namespace

Note::Note(const char* subject, std::initializer_list<Fact> facts)
    : outer_(innermost), subject_(subject) {
  for (const Fact& fact : facts) {
    expect(count_ < kMostFacts, "a note has too many facts");
    facts_[count_++] = fact;
  }
  innermost = this;
}

Note::~Note() { innermost = outer_; }

void Note::print_all() {
  for (const Note* note = innermost; note != nullptr; note = note->outer_) {
    print("  in ");
    print(note->subject_);
    for (int i = 0; i < note->count_; ++i) {
      print(" ");
      print(note->facts_[i].name);
      print("=");
      print_number(note->facts_[i].value);
    }
    print("\n");
  }
}

void print_number(Index number) {
  char digits[24] = {};
  char* first = digits + sizeof digits - 1;
  Index left = number;
  do {
    *--first = static_cast<char>('0' + magnitude(left % 10));
    left /= 10;
  } while (left != 0);
  if (number < 0) {
    *--first = '-';
  }
  print(first);
}

void fail(const char* what) {
  print("FAILED: ");
  print(what);
  print("\n");
  Note::print_all();
  stop(false);
}

}  // namespace gatun::test
