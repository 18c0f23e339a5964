#include "host/workspace.h"

#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>

#include <atomic>

#include "host/futex.h"
#include "host/host.h"
#include "host/log.h"
#include "host/settings.h"

namespace gatun::abi {
namespace {

using Block = Workspace::Block;

// A block is in a slot or with one thread, so a fork at any moment leaves the pool sound.
struct alignas(64) Slot {
  std::atomic<Block*> idle;
};

constinit Slot slots[2 * kMostThreads] = {};

unsigned slot_count() {
  const int users = host.threads > host.processors ? host.threads : host.processors;
  return 2 * (users < kMostThreads ? users : kMostThreads);
}

// Calls `visit` on each slot until it returns true. A thread starts at the same slot each time, and
// so gets back the memory that is in its cache.
template <class Visit>
bool any_slot(Visit visit) {
  const unsigned count = slot_count();
  const uint64_t hash = (uintptr_t)pthread_self() * uint64_t{0x9e3779b97f4a7c15} >> 32;
  uint64_t place = hash * count >> 32;
  for (unsigned tried = 0; tried < count; ++tried) {
    if (visit(slots[place].idle)) {
      return true;
    }
    place = place + 1 == count ? 0 : place + 1;
  }
  return false;
}

Block* take_idle() {
  Block* block = nullptr;
  any_slot([&block](std::atomic<Block*>& idle) {
    if (idle.load(std::memory_order_relaxed) != nullptr) {
      block = idle.exchange(nullptr, std::memory_order_acquire);
    }
    return block != nullptr;
  });
  return block;
}

// Not malloc, which reserves an arena of 64 MB for each thread that calls it.
Block* allocate(long long bytes) {
  // Coarse sizes spare a series of growing problems from a new block each.
  constexpr long long kGrain = 256LL * 1024;
  constexpr long long kHeader = sizeof(Block);
  const long long size = (kHeader + bytes + kGrain - 1) / kGrain * kGrain;
  void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) {
    return nullptr;
  }
  Block* block = static_cast<Block*>(memory);
  block->bytes = size - kHeader;
  return block;
}

void release(Block* block) { munmap(block, sizeof(Block) + block->bytes); }

}  // namespace

bool Workspace::grow(long long bytes) {
  if (block_ == nullptr) {
    block_ = take_idle();
  }
  if (block_ != nullptr && block_->bytes < bytes) {
    release(block_);
    block_ = nullptr;
  }
  if (block_ == nullptr) {
    block_ = allocate(bytes);
  }
  return block_ != nullptr;
}

// Each try takes an idle block, and either keeps it or frees it. Other threads may soon add theirs.
void Workspace::insist(long long bytes) {
  constexpr timespec kPause = {0, 1000L * 1000};
  std::atomic<int> nobody_wakes = 0;
  for (int tries = 0; tries < 3000; ++tries) {
    if (grow(bytes)) {
      return;
    }
    sleep_while(nobody_wakes, 0, &kPause);
  }
  tell("out of memory: no room for a workspace of %lld bytes", bytes);
  abort();
}

void Workspace::give_back() {
  const bool kept = any_slot([this](std::atomic<Block*>& idle) {
    Block* none = nullptr;
    return idle.load(std::memory_order_relaxed) == nullptr &&
           idle.compare_exchange_strong(none, block_, std::memory_order_release);
  });
  if (!kept) {
    release(block_);
  }
}

}  // namespace gatun::abi
