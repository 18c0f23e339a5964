// The context and the settings, which are fixed at the first operation.
#ifndef GATUN_ABI_HOST_HOST_H
#define GATUN_ABI_HOST_HOST_H

#include <atomic>

#include "gatun.h"

namespace gatun::abi {

struct Host {
  // 0 until the rest is filled in, so that level 1 tests for both with one comparison.
  std::atomic<unsigned> longest_short_vector;
  int threads;
  int processors;
  gatun_context context;
};

[[gnu::visibility("hidden")]] extern Host host;

[[gnu::cold]] void open_host_once();

inline void open_host() {
  if (host.longest_short_vector.load(std::memory_order_acquire) == 0) [[unlikely]] {
    open_host_once();
  }
}

// Whether the host is open and n is from 1 to GATUN_SHORT_VECTOR. n must fit an int.
inline bool is_short(long long n) {
  return static_cast<unsigned>(n) - 1 < host.longest_short_vector.load(std::memory_order_acquire);
}

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_HOST_H
