// Forks, unloading, and the end of a process.
#include <pthread.h>
#include <unistd.h>

#include <atomic>
#include <thread>

#include "suites/suites.h"
#include "support/process.h"
#include "support/product.h"

namespace gatun::test {
namespace {

void multiply_on_threads() {
  Product().run();
  expect(thread_count() > 1, "a child has no workers");
}

void test_fork_when_idle() {
  multiply_on_threads();
  in_child({}, [] {
    multiply_on_threads();
    in_child({}, multiply_on_threads);
  });
  multiply_on_threads();
}

// The first forks race with the library's first call too.
void fork_during_calls(int forks) {
  ours();
  std::vector<Product> products(3, Product(300));
  std::atomic<bool> done = false;
  std::vector<std::jthread> callers;
  callers.reserve(products.size());
  for (Product& product : products) {
    callers.emplace_back([&] {
      while (!done) {
        product.run();
      }
    });
  }
  for (int i = 0; i < forks; ++i) {
    in_child({}, multiply_on_threads);
  }
  done = true;
}

void test_unloading() {
  Product product;
  for (int i = 0; i < 20; ++i) {
    const Library library(OUR_LIBRARY);
    product.run(library);
    library.close();
    in_child({}, [] {});
  }
  expect(thread_count() <= 4, "each load left threads behind");
}

// The process ends with its last thread, so this returns only if the workers end by themselves.
void test_end_of_main_thread() {
  multiply_on_threads();
  pthread_exit(nullptr);
}

void test_return_of_workers() {
  multiply_on_threads();
  while (thread_count() > 1) {
    usleep(50000);
  }
  multiply_on_threads();
}

void test_exit_during_a_call() {
  static Product* const product = new Product;
  static std::atomic<int> finished = 0;
  std::thread([] {
    for (;; ++finished) {
      product->run();
    }
  }).detach();
  while (finished < 3) {
    std::this_thread::yield();
  }
  std::exit(0);
}

}  // namespace

void test_lifetime() {
  in_child(on_threads(4), test_fork_when_idle);
  in_child(on_threads(4), [] { fork_during_calls(30); });
  for (int i = 0; i < 20; ++i) {
    in_child(on_threads(4), [] { fork_during_calls(1); });
  }
  in_child(on_threads(4), test_unloading);
  in_child(on_threads(4), test_end_of_main_thread);
  in_child(on_threads(4), test_return_of_workers);
  in_child(on_threads(4), test_exit_during_a_call);
}

}  // namespace gatun::test
