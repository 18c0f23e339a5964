#include "support/buffer.h"

#include "support/platform.h"
#include "support/random.h"
#include "support/settings.h"

namespace gatun::test {
namespace {

// Wide, so that a stray column lands in it too.
constexpr Index kGuardBytes = 1 << 20;
constexpr Index kVectorBytes = 64;

}  // namespace

Placement Placement::any() {
  return {chance.one_in(2), chance.one_in(3) ? chance.between(1, kVectorBytes - 1) : 0, 1};
}

Placement Placement::aligned() { return {chance.one_in(2), 0, GATUN_ALIGNMENT}; }

Plot Buffer::place(Index bytes, Placement placement) {
  const Index slack = settings.slack_after;
  const Index needed = settings.slack_before + bytes + placement.gap + placement.alignment + slack;
  if (needed > capacity_) {
    capacity_ = round_up(larger(needed, 2 * capacity_), kPageBytes);
    first_ = reserve(capacity_ + 2 * kGuardBytes) + kGuardBytes;
    commit(first_, capacity_);
  }
  Index offset = placement.at_end ? capacity_ - slack - placement.gap - bytes
                                  : settings.slack_before + placement.gap;
  offset -= offset % placement.alignment;
  return {first_ + offset, offset, capacity_ - offset - bytes};
}

char* forbidden_address() {
  static char* address = nullptr;
  if (address == nullptr) {
    address = reserve(2 * kGuardBytes) + kGuardBytes;
  }
  return address;
}

}  // namespace gatun::test
