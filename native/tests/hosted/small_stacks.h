// Real threads, with little room on their stacks.
#ifndef GATUN_TESTS_HOSTED_SMALL_STACKS_H
#define GATUN_TESTS_HOSTED_SMALL_STACKS_H

#include <pthread.h>

#include <functional>
#include <vector>

#include "support/report.h"

namespace gatun::test {

// Half the stack of a small Java thread, and the least that every Linux allows.
constexpr Index kStackBytes = 128 << 10;
// So that a large frame cannot step over it.
constexpr Index kStackGuardBytes = 4 << 20;

inline void on_small_stacks(Index count, std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  expect(pthread_attr_setstacksize(&attributes, kStackBytes) == 0 &&
             pthread_attr_setguardsize(&attributes, kStackGuardBytes) == 0,
         "the stack size was refused");
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  std::vector<pthread_t> threads(count);
  for (pthread_t& thread : threads) {
    expect(pthread_create(&thread, &attributes, start, &work) == 0, "no thread could be started");
  }
  for (const pthread_t thread : threads) {
    pthread_join(thread, nullptr);
  }
  pthread_attr_destroy(&attributes);
}

}  // namespace gatun::test

#endif  // GATUN_TESTS_HOSTED_SMALL_STACKS_H
