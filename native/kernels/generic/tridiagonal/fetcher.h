// Prefetches a forecast a few lines at a time, so that memory is busy through both sweeps.
#ifndef GATUN_KERNELS_GENERIC_TRIDIAGONAL_FETCHER_H
#define GATUN_KERNELS_GENERIC_TRIDIAGONAL_FETCHER_H

#include "kernels/tridiagonal.h"

namespace gatun {

template <class Simd>
class Fetcher {
 public:
  GATUN_INLINE explicit Fetcher(Forecast& forecast)
      : forecast_(forecast), at_(forecast.at), end_(forecast.end) {}
  GATUN_INLINE ~Fetcher() {
    forecast_.at = at_;
    forecast_.end = end_;
  }
  Fetcher(const Fetcher&) = delete;
  Fetcher& operator=(const Fetcher&) = delete;

  GATUN_INLINE void fetch(Index lines) {
    for (; lines > 0 && at_ != nullptr; --lines) {
      __builtin_prefetch(at_, 0, 2);
      at_ += kLine;
      if (at_ >= end_) {
        next_run();
      }
    }
  }

 private:
  static constexpr Index kLine = 64;

  GATUN_INLINE void next_run() {
    at_ = nullptr;
    for (int tried = 0; tried < 4; ++tried) {
      forecast_.turn = (forecast_.turn + 1) & 3;
      Forecast::Runs& runs = forecast_.operands[forecast_.turn];
      if (runs.count > 0) {
        at_ = runs.next - (reinterpret_cast<Index>(runs.next) & (kLine - 1));
        end_ = runs.next + runs.bytes;
        runs.next += runs.apart;
        --runs.count;
        return;
      }
    }
  }

  Forecast& forecast_;
  const char* at_;
  const char* end_;
};

}  // namespace gatun

#endif  // GATUN_KERNELS_GENERIC_TRIDIAGONAL_FETCHER_H
