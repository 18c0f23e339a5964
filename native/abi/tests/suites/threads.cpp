// Concurrent callers, and how the library's threads behave in someone else's process.
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

#include <atomic>
#include <barrier>
#include <cstring>
#include <thread>

#include "suites/suites.h"
#include "support/draw.h"
#include "support/process.h"
#include "support/product.h"

namespace gatun::test {
namespace {

// Returns how many more threads there were once all the callers had finished their work.
int extra_threads_after(int callers, const std::function<void(int)>& work) {
  int extra = 0;
  std::barrier finished(callers, [&]() noexcept { extra = thread_count() - callers - 1; });
  std::vector<std::jthread> threads;
  threads.reserve(callers);
  for (int i = 0; i < callers; ++i) {
    threads.emplace_back([&, i] {
      work(i);
      finished.arrive_and_wait();
    });
  }
  threads.clear();
  return extra;
}

void test_concurrent_callers() {
  const Routine& dgemm = *std::ranges::find(routines(), "dgemm", &Routine::name);
  const int extra = extra_threads_after(10, [&](int caller) {
    const std::vector<Call> variants = variants_of(dgemm);
    Product large(300, caller);
    Call call = draw(variants[caller], {65, 130, false, false}, caller);
    call.beta = 0;
    call.run(ours());
    const Array first = call.arrays.at('c');
    for (int i = 0; i < 1000; ++i) {
      call.run(ours());
      expect(std::memcmp(first.data(), call.arrays.at('c').data(), first.bytes()) == 0,
             "another caller changed a product's bits");
      if (i % 25 == 0) {
        large.run();
      }
    }
  });
  expect(extra <= 3, "4 threads were allowed, and " + std::to_string(extra) + " workers started");
}

void test_no_thread_when_told() {
  expect(extra_threads_after(8, [](int caller) { Product(400, caller).run(); }) == 0,
         "a thread started under OMP_NUM_THREADS=1");
}

// If a worker could take the signal, the process would die of it.
void test_signals() {
  Product().run();
  expect(thread_count() > 1, "no worker started");
  sigset_t signals;
  pthread_sigmask(SIG_SETMASK, nullptr, &signals);
  expect(sigismember(&signals, SIGTERM) == 0, "the caller's signals were left blocked");
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_SETMASK, &signals, nullptr);
  kill(getpid(), SIGTERM);
  Product().run();
  int taken = 0;
  expect(sigwait(&signals, &taken) == 0 && taken == SIGTERM, "the signal was lost");
}

void test_small_stack() {
  const auto run_all = [](void*) -> void* {
    Index seed = 0;
    for (const Routine& routine : routines()) {
      const std::vector<Call> variants = variants_of(routine);
      const int large = routine.level == 1 ? 140000 : routine.level == 2 ? 600 : 150;
      for (const int size : {5, 20, 40, 60, large}) {
        ++seed;
        draw(variants[seed * 13 % variants.size()], {size, size, false, false}, seed).run(ours());
      }
    }
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  // The guard is so wide that no frame can step over it.
  pthread_attr_setguardsize(&attributes, 1 << 20);
  const long stack = std::max(64L * 1024, sysconf(_SC_THREAD_STACK_MIN));
  pthread_t thread = {};
  expect(pthread_attr_setstacksize(&attributes, stack) == 0 &&
             pthread_create(&thread, &attributes, run_all, nullptr) == 0,
         "cannot start a thread with a small stack");
  pthread_join(thread, nullptr);
}

}  // namespace

void test_threads() {
  in_child(on_threads(4), test_concurrent_callers);
  in_child({{"OMP_NUM_THREADS", "1"}}, test_no_thread_when_told);
  in_child(on_threads(4), test_signals);
  in_child(on_threads(2), test_small_stack);
}

}  // namespace gatun::test
