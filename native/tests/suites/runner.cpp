// Reads the command line, opens a kernel set and runs suites on it.
#include "suites/suites.h"
#include "support/platform.h"
#include "support/random.h"
#include "support/report.h"
#include "support/settings.h"

namespace gatun::test {
namespace {

constexpr const Suite* kSuites[] = {
    &kTiles,        &kDot,         &kCopy,      &kProducts,   &kBits,      &kPacking,     &kSpecial,
    &kWide,         &kPlans,       &kLevel1,    &kMagnitudes, &kRotations, &kLevel2,      &kLevel3,
    &kBlasBits,     &kBlasSpecial, &kBlasWide,  &kBlasPlans,  &kBatches,   &kConvolution, &kSparse,
    &kContractions, &kTridiagonal, &kFunctions, &kTensors};

struct SetName {
  const char* name;
  int isa;
};

constexpr SetName kSets[] = {{"portable", GATUN_ISA_PORTABLE},
                             {"avx2", GATUN_ISA_AVX2},
                             {"avx512", GATUN_ISA_AVX512},
                             {"neon", GATUN_ISA_NEON}};

[[noreturn]] void usage() {
  print(
      "usage: gatun_suites portable|avx2|avx512|neon [OPTION...] SUITE...\n"
      "  --best          the set must be the one chosen, and those beyond it must be refused\n"
      "  --brief         fewer and smaller cases, for an emulator\n"
      "  --sample N      one in N of the random cases, of every size\n"
      "  --slack LO HI   bytes between an operand and its lower and upper guard pages\n"
      "  --seed NUMBER   other random cases\n"
      "suites:");
  for (const Suite* suite : kSuites) {
    print(" ");
    print(suite->name);
  }
  print("\n");
  stop(false);
}

bool same_text(const char* x, const char* y) {
  for (; *x != '\0' && *x == *y; ++x) {
    ++y;
  }
  return *x == *y;
}

Index number_in(const char* digits) {
  Index number = 0;
  for (; *digits != '\0'; ++digits) {
    if (*digits < '0' || *digits > '9' || number > 1LL << 56) {
      usage();
    }
    number = number * 10 + (*digits - '0');
  }
  return number;
}

void open_set(const char* name) {
  for (const SetName& set : kSets) {
    if (same_text(name, set.name)) {
      settings.isa = set.isa;
      expect(gatun_open(&settings.context, set.isa) == set.isa, "this CPU cannot run the set");
      expect(same_text(inside(settings.context).set->name, name), "another set was opened");
      return;
    }
  }
  usage();
}

// Whether a CPU whose best set is `best` runs `isa`. Each x86 set includes the older ones.
bool comes_with(int isa, int best) {
  return isa == best || isa == GATUN_ISA_PORTABLE || (isa < best && best != GATUN_ISA_NEON);
}

void expect_best() {
  gatun_context context;
  for (const SetName& set : kSets) {
    const Note note(set.name);
    expect(gatun_open(&context, set.isa) == (comes_with(set.isa, settings.isa) ? set.isa : 0),
           "a set was wrongly accepted or refused");
  }
  expect(gatun_open(&settings.context, GATUN_ISA_BEST) == settings.isa, "another set is the best");
}

const Suite& suite_named(const char* name) {
  for (const Suite* suite : kSuites) {
    if (same_text(name, suite->name)) {
      return *suite;
    }
  }
  usage();
}

// Each suite starts from the seed, so it has the same cases alone as after others.
void run(const Suite& suite, Index seed) {
  for (const Index bits : {32, 64}) {
    const Note note(suite.name, {{"bits", bits}, {"seed", seed}});
    chance = Random(seed * 100 + bits);
    (bits == 32 ? suite.f32 : suite.f64)();
  }
  print(suite.name);
  print(": ok\n");
}

}  // namespace

void run_suites(int count, const char* const* words) {
  if (count < 2) {
    usage();
  }
  open_set(words[0]);
  Index seed = 1;
  int next = 1;
  for (; next < count && words[next][0] == '-'; ++next) {
    if (same_text(words[next], "--best")) {
      expect_best();
    } else if (same_text(words[next], "--brief")) {
      settings.brief = true;
    } else if (same_text(words[next], "--sample") && next + 1 < count) {
      settings.sample = number_in(words[++next]);
    } else if (same_text(words[next], "--slack") && next + 2 < count) {
      settings.slack_before = number_in(words[++next]);
      settings.slack_after = number_in(words[++next]);
    } else if (same_text(words[next], "--seed") && next + 1 < count) {
      seed = number_in(words[++next]);
    } else {
      usage();
    }
  }
  if (next == count) {
    usage();
  }
  for (; next < count; ++next) {
    run(suite_named(words[next]), seed);
  }
  print("PASSED\n");
  stop(true);
}

}  // namespace gatun::test
