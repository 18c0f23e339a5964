#include "host/host.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>

#include "host/futex.h"
#include "host/log.h"
#include "host/processors.h"
#include "host/settings.h"
#include "host/workers.h"

namespace gatun::abi {

alignas(64) constinit Host host = {};

namespace {

// Not pthread_once: a fork in the middle of that hangs the child on some C libraries.
enum : int { kClosed, kOpening, kOpen };
constinit std::atomic<int> progress = kClosed;

// A value in the text of gatun_describe.
struct Fact {
  const char* text = "";
  int length = 0;

  Fact(const char* description, const char* key) {
    if (const char* found = strstr(description, key)) {
      text = found + strlen(key);
      length = static_cast<int>(strcspn(text, "\n"));
    }
    while (length > 0 && text[length - 1] == ' ') {
      --length;
    }
  }
};

void open_context(const Settings& settings) {
  const bool refused = gatun_open(&host.context, settings.isa) == 0;
  const int chosen = gatun_open(&host.context, refused ? GATUN_ISA_BEST : settings.isa);
  char description[512];
  gatun_describe(&host.context, description, sizeof description);
  if (refused) {
    const Fact supported(description, "supported=");
    tell("warning: GATUN_ISA is \"%s\", but this CPU runs only: %.*s; ignoring it",
         isa_name(settings.isa), supported.length, supported.text);
  }
#ifdef __x86_64__
  if (chosen == GATUN_ISA_PORTABLE && settings.isa == GATUN_ISA_BEST) {
    tell(
        "warning: this CPU offers no AVX2 with FMA, so the slower portable kernels are used. In a "
        "virtual machine, pass the host's CPU through. Set GATUN_ISA=portable to accept them.");
  }
#endif
  if (settings.verbose) {
    const Fact cpu(description, "cpu=");
    const Fact tiles(description, "tiles=");
    tell("%s on %.*s: %s kernels (%.*s), %d threads, as libblas.so.3", GATUN_VERSION, cpu.length,
         cpu.text, isa_name(chosen), tiles.length, tiles.text, settings.threads);
  }
}

void fill_host() {
  host.processors = usable_processors();
  const Settings settings = read_settings(host.processors);
  host.threads = settings.threads;
  open_context(settings);
  host.longest_short_vector.store(GATUN_SHORT_VECTOR, std::memory_order_release);
}

// Only the thread that forked lives on. Nothing here has a lock that another could have held.
void recover_in_child() {
  progress = host.longest_short_vector != 0 ? kOpen : kClosed;
  forget_workers();
}

[[gnu::constructor]] void watch_for_forks() { pthread_atfork(nullptr, nullptr, recover_in_child); }

}  // namespace

void open_host_once() {
  const int callers_errno = errno;
  int seen = kClosed;
  if (progress.compare_exchange_strong(seen, kOpening)) {
    // Reading a file can cancel a thread, which would leave the others waiting.
    int cancellation = 0;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancellation);
    fill_host();
    progress = kOpen;
    wake_all(progress);
    pthread_setcancelstate(cancellation, &cancellation);
  }
  while (progress == kOpening) {
    sleep_while(progress, kOpening);
  }
  errno = callers_errno;
}

}  // namespace gatun::abi
