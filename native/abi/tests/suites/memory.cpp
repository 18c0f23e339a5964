// How much memory the library takes, and what it does when there is none.
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "suites/suites.h"
#include "support/process.h"
#include "support/product.h"

namespace gatun::test {
namespace {

constexpr long long kMegabyte = 1 << 20;

void leave_room_for(long long bytes) {
  rlimit limit = {};
  getrlimit(RLIMIT_AS, &limit);
  limit.rlim_cur = mapped_bytes() + bytes;
  expect(setrlimit(RLIMIT_AS, &limit) == 0, "setrlimit failed");
}

// Threads then fail to start, whatever `ulimit -s` is.
void make_stacks_too_large() {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 1024 * kMegabyte);
  pthread_setattr_default_np(&attributes);
  leave_room_for(64 * kMegabyte);
}

void test_loading() {
  const long long before = mapped_bytes();
  Product(1).run();
  expect(mapped_bytes() - before < 4 * kMegabyte, "loading and one product reserve too much");
  expect(thread_count() == 1, "a tiny product started a thread");
}

void test_reuse() {
  Product product;
  product.run();
  const long long before = mapped_bytes();
  for (int i = 0; i < 100; ++i) {
    product.run();
  }
  expect(mapped_bytes() == before, "workspaces pile up");
}

void test_no_thread_to_be_had() {
  const std::string errors = in_child(on_threads(4), [] {
    ours();
    make_stacks_too_large();
    Product().run();
    Product().run();
    expect(thread_count() == 1, "a thread started after all");
  });
  expect(errors.starts_with("gatun: warning: cannot start a thread") &&
             errors.find('\n') == errors.size() - 1,
         "there should be one warning: " + errors);
}

void test_no_workspace_to_be_had() {
  const Ending ending = try_in_child(on_threads(1), [] {
    const rlimit no_core = {};
    setrlimit(RLIMIT_CORE, &no_core);
    Product product(800);
    ours();
    leave_room_for(kMegabyte / 8);
    product.run();
  });
  expect(WIFSIGNALED(ending.status) && WTERMSIG(ending.status) == SIGABRT &&
             contains(ending.errors, "gatun: out of memory"),
         "without memory, a product should abort and say why: " + ending.errors);
}

}  // namespace

void test_memory() {
  in_child(on_threads(64), test_loading);
  in_child(on_threads(1), test_reuse);
  test_no_thread_to_be_had();
  test_no_workspace_to_be_had();
}

}  // namespace gatun::test
