// Each argument that can be bad, alone and in pairs, with this program's own handlers in place.
#include <cstring>

#include "suites/suites.h"
#include "support/draw.h"
#include "support/oracle.h"

namespace gatun::test {
namespace {

// What the handlers were told, such as "xerbla_ DGEMM :3;".
std::string reports;

struct Fault {
  std::string parameter;
  int value;
  size_t place;  // from 1
  bool reference_refuses = true;
};

std::vector<Fault> faults_of(const Call& call) {
  std::vector<Fault> faults;
  size_t place = 0;
  for (const std::string& name : call.parameters()) {
    ++place;
    if (is_flag(name)) {
      faults.push_back({name, '/', place});
    } else if (name.starts_with("inc")) {
      faults.push_back({name, 0, place});
    } else if (name.starts_with("ld")) {
      const Index least = call.arrays.at(name[2]).shape().least_leading_dimension();
      faults.push_back({name, static_cast<int>(least - 1), place});
    } else if (call.integers.contains(name)) {
      faults.push_back({name, -1, place});
    }
    if (name.starts_with("trans") && !call.routine.is_extension()) {
      faults.push_back({name, 'R', place});
      if (call.routine.is_complex() && call.routine.family.ends_with("k")) {
        const char wrong = call.routine.family.starts_with("her") ? 'T' : 'C';
        faults.push_back({name, wrong, place, call.flag("layout") != 'R'});
      }
    }
  }
  return faults;
}

std::string report_of(const Library& library, Call& call, const std::vector<Fault>& faults) {
  const std::map<std::string, int> good = call.integers;
  for (const Fault& fault : faults) {
    call.integers[fault.parameter] = fault.value;
  }
  reports.clear();
  call.run(library);
  call.integers = good;
  return reports;
}

std::string right_report(const Call& call, const Fault& fault) {
  std::string name = call.routine.name;
  for (char& letter : name) {
    letter = static_cast<char>(std::toupper(letter));
  }
  name.resize(std::max<size_t>(name.size(), 6), ' ');
  return (call.interface == Interface::kCblas ? "cblas_xerbla " + call.symbol()
                                              : "xerbla_ " + name) +
         ":" + std::to_string(fault.place) + ";";
}

void expect_report(Call& call, const std::vector<Fault>& faults, const Fault& blamed) {
  // Netlib's test programs leave this set, and then renumber what they are told.
  int* renumber = ours().find<int>("RowMajorStrg");
  *renumber = 1;
  const std::string report = report_of(ours(), call, faults);
  expect(report == right_report(call, blamed) &&
             (call.interface != Interface::kCblas || *renumber == 0),
         call.describe() + " with a bad " + faults.front().parameter + " and " +
             faults.back().parameter + " reports \"" + report + "\"");
}

// The reference's numbers are not always the arguments' places, but they show which it blames.
void expect_the_order_of_the_reference(Call& call, const std::vector<Fault>& faults) {
  Call scratch = call;
  std::vector<std::string> alone;
  alone.reserve(faults.size());
  for (const Fault& fault : faults) {
    alone.push_back(fault.reference_refuses ? report_of(reference(), scratch, {fault}) : "");
  }
  for (size_t i = 0; i < faults.size(); ++i) {
    for (size_t j = i + 1; j < faults.size(); ++j) {
      // Its row-major routines overlook a few faults, and give two flags one number.
      if (faults[i].place != faults[j].place && !alone[i].empty() && !alone[j].empty() &&
          alone[i] != alone[j]) {
        const std::string both = report_of(reference(), scratch, {faults[i], faults[j]});
        expect_report(call, {faults[i], faults[j]}, faults[both == alone[j] ? j : i]);
      }
    }
  }
}

void test_variant(const Call& variant, const Recipe& recipe, Index seed) {
  Call call = draw(variant, recipe, seed);
  const Call before = call;
  const std::vector<Fault> faults = faults_of(call);
  for (const Fault& fault : faults) {
    expect_report(call, {fault}, fault);
  }
  expect_report(call, faults, faults[0]);
  if (!call.routine.is_extension() && recipe.least > 0 && !conjugates_in_place(call)) {
    expect_the_order_of_the_reference(call, faults);
  }
  for (const auto& [letter, array] : call.arrays) {
    expect(std::memcmp(array.data(), before.arrays.at(letter).data(), array.bytes()) == 0,
           call.describe() + " wrote in spite of an error");
  }
  expect(report_of(ours(), call, {}).empty(), call.describe() + " is refused");
}

void test_batch_errors() {
  // The integers of a call, by their places: C is 2 by 3, k is 4, and there are two entries.
  const std::map<int, int> good = {{1, CblasColMajor},
                                   {2, CblasNoTrans},
                                   {3, CblasNoTrans},
                                   {4, 2},
                                   {5, 3},
                                   {6, 4},
                                   {9, 2},
                                   {10, 8},
                                   {12, 4},
                                   {13, 12},
                                   {16, 2},
                                   {17, 6},
                                   {18, 2}};
  const std::vector<double> inputs(64, 1);
  const auto expect_blame = [&](const std::map<int, int>& changes, int place) {
    std::map<int, int> at = changes;
    at.insert(good.begin(), good.end());
    std::vector<double> c(64, 7);
    reports.clear();
    OURS(cblas_dgemm_batch_strided)(
        static_cast<CBLAS_LAYOUT>(at[1]), static_cast<CBLAS_TRANSPOSE>(at[2]),
        static_cast<CBLAS_TRANSPOSE>(at[3]), at[4], at[5], at[6], 1, inputs.data(), at[9], at[10],
        inputs.data(), at[12], at[13], 0, c.data(), at[16], at[17], at[18]);
    const std::string right =
        place == 0 ? "" : "cblas_xerbla cblas_dgemm_batch_strided:" + std::to_string(place) + ";";
    expect(reports == right, "a batch reports \"" + reports + "\" for \"" + right + "\"");
    expect((c == std::vector<double>(64, 7)) == (place != 0), "a batch writes just if it is good");
  };
  expect_blame({}, 0);
  for (const auto& [place, value] : good) {
    expect_blame({{place, place <= 3 ? 0 : -1}}, place);
  }
  for (const int place : {9, 12, 16, 17}) {
    expect_blame({{place, good.at(place) - 1}}, place);
  }
  // A quick return must not come before the checks.
  expect_blame({{18, 0}, {16, 1}}, 16);
  expect_blame({{10, 0}, {13, 0}}, 0);
  expect_blame({{17, 0}, {18, 1}}, 0);
  // Outputs that lie one above the other in one matrix.
  expect_blame({{16, 4}, {17, 2}}, 0);
  expect_blame({{16, 4}, {17, 2}, {18, 3}}, 17);
  expect_blame({{1, CblasRowMajor}, {9, 4}, {16, 6}, {17, 3}}, 0);
  expect_blame({{1, CblasRowMajor}, {9, 4}, {16, 6}, {17, 2}}, 17);
}

}  // namespace

void test_errors() {
  test_batch_errors();

  Index seed = 0;
  for (const Routine& routine : routines()) {
    if (routine.level > 1) {
      for (const Call& variant : variants_of(routine)) {
        // A quick return must not come before the checks.
        test_variant(variant, {0, 1}, ++seed);
        test_variant(variant, {.least = 2, .most = 7, .any_scalars = false}, ++seed);
      }
    }
  }

  reports.clear();
  OURS(cblas_dgbmv)(CblasColMajor, CblasNoTrans, 1, 1, INT_MAX, INT_MAX, 1, nullptr, 1, nullptr, 1,
                    0, nullptr, 1);
  expect(reports == "cblas_xerbla cblas_dgbmv:9;", "the sum of two bandwidths overflows");

  reports.clear();
  const int length = 5;
  const int number = 7;
  ours().find<void(const char*, const int*, const int*)>("xerbla_array_")("DGESVX", &length,
                                                                          &number);
  expect(reports == "xerbla_ DGESV" + std::string(27, ' ') + ":7;", "xerbla_array_: " + reports);
}

}  // namespace gatun::test

extern "C" void xerbla_(const char* name, const int* number, size_t length) {
  gatun::test::reports +=
      "xerbla_ " + std::string(name, length) + ":" + std::to_string(*number) + ";";
}

void cblas_xerbla(CBLAS_INT place, const char* routine, const char* /*format*/, ...) {
  gatun::test::reports +=
      std::string("cblas_xerbla ") + routine + ":" + std::to_string(place) + ";";
}
