// Sleeping on a word. Unlike a mutex or a condition variable, it has no state to mend after a fork.
#ifndef GATUN_ABI_HOST_FUTEX_H
#define GATUN_ABI_HOST_FUTEX_H

#include <errno.h>
#include <limits.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include <atomic>

namespace gatun::abi {

// FUTEX_WAIT_PRIVATE and FUTEX_WAKE_PRIVATE, whose header does not come with every C library.
constexpr int kFutexWait = 128;
constexpr int kFutexWake = 129;

// May return early. Returns false if the time ran out.
inline bool sleep_while(std::atomic<int>& word, int value, const timespec* longest = nullptr) {
  return syscall(SYS_futex, &word, kFutexWait, value, longest) == 0 || errno != ETIMEDOUT;
}

inline void wake_all(std::atomic<int>& word) { syscall(SYS_futex, &word, kFutexWake, INT_MAX); }

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_FUTEX_H
