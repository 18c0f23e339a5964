// Real threads with small stacks, which share one context, on each set that this CPU runs.
#include <pthread.h>

#include <atomic>
#include <functional>
#include <new>
#include <vector>

#include "gatun.h"
#include "support/random.h"
#include "support/report.h"
#include "support/settings.h"

namespace gatun::test {
namespace {

constexpr int kThreads = 10;
// Half the stack of a small Java thread, and the least that every Linux allows.
constexpr Index kStackBytes = 128 << 10;

void on_all_threads(std::function<void()> work) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  expect(pthread_attr_setstacksize(&attributes, kStackBytes) == 0, "the stack size was refused");
  const auto start = [](void* function) -> void* {
    (*static_cast<std::function<void()>*>(function))();
    return nullptr;
  };
  pthread_t threads[kThreads];
  for (pthread_t& thread : threads) {
    expect(pthread_create(&thread, &attributes, start, &work) == 0, "no thread could be started");
  }
  for (const pthread_t thread : threads) {
    pthread_join(thread, nullptr);
  }
  pthread_attr_destroy(&attributes);
}

// A by rows, so that it is copied, through the stack or the workspace. B and C by columns.
template <class T>
class Multiplication {
 public:
  Multiplication(const gatun_context& context, Index m, Index n, Index k)
      : context_(context), m_(m), n_(n), k_(k), a_(any_values(m * k)), b_(any_values(k * n)) {}

  [[nodiscard]] gatun_job plan(int threads) const {
    gatun_job job;
    gatun_plan_gemm(&job, &context_, threads, kType<T>, GATUN_PACKED_NONE, m_, n_, k_, 1, k_, 1, 1,
                    k_, 0, 1, m_);
    return job;
  }

  void take_tasks(const gatun_job& job, std::atomic<Index>& next, std::vector<T>& c) const {
    constexpr std::align_val_t kAlignment{GATUN_ALIGNMENT};
    void* const workspace = operator new(job.workspace_bytes, kAlignment);
    for (Index task = next++; task < job.tasks; task = next++) {
      Index cursor = 0;
      do {
        cursor = gatun_step(&job, task, cursor, workspace, a_.data(), b_.data(), c.data());
      } while (cursor != 0);
    }
    operator delete(workspace, kAlignment);
  }

  [[nodiscard]] std::vector<T> alone() const {
    std::vector<T> c(m_ * n_);
    if (gatun_gemm_small(&context_, kType<T>, m_, n_, k_, 1, a_.data(), k_, 1, b_.data(), 1, k_, 0,
                         c.data(), 1, m_) == 0) {
      std::atomic<Index> next = 0;
      take_tasks(plan(1), next, c);
    }
    return c;
  }

 private:
  static std::vector<T> any_values(Index count) {
    std::vector<T> values(count);
    for (T& value : values) {
      value = static_cast<T>(chance.real());
    }
    return values;
  }

  const gatun_context& context_;
  Index m_;
  Index n_;
  Index k_;
  std::vector<T> a_;
  std::vector<T> b_;
};

template <class T>
void check_concurrent_callers(const gatun_context& context) {
  const Multiplication<T> products[] = {
      {context, 21, 13, 17}, {context, 9, 40, 30}, {context, 70, 20, 90}, {context, 3, 2, 5000}};
  std::vector<std::vector<T>> results;
  for (const Multiplication<T>& product : products) {
    results.push_back(product.alone());
  }
  std::atomic<Index> next = 0;
  on_all_threads([&] {
    for (int turn = 0; turn < 1000; ++turn) {
      const auto which = next++ % results.size();
      expect(products[which].alone() == results[which], "callers disturb one another");
    }
  });
}

template <class T>
void check_shared_job(const gatun_context& context) {
  const Multiplication<T> product(context, 403, 397, 500);
  const std::vector<T> alone = product.alone();
  const gatun_job job = product.plan(kThreads);
  expect(job.threads > 1, "the job is not shared");
  std::vector<T> c(alone.size());
  std::atomic<Index> next = 0;
  on_all_threads([&] { product.take_tasks(job, next, c); });
  expect(c == alone, "tasks disturb one another");
}

void check_each_set() {
  gatun_context context;
  const int best = gatun_open(&context, GATUN_ISA_BEST);
  expect(best != 0, "no set can be opened");
  for (int isa = GATUN_ISA_PORTABLE; isa <= best; ++isa) {
    if (gatun_open(&context, isa) != 0) {
      const Note note(inside(context).set->name);
      check_concurrent_callers<float>(context);
      check_concurrent_callers<double>(context);
      check_shared_job<float>(context);
      check_shared_job<double>(context);
    }
  }
}

}  // namespace
}  // namespace gatun::test

int main() { gatun::test::check_each_set(); }
