#include "support/call.h"

#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <sstream>

namespace gatun::test {
namespace {

// Each flag's first value in CBLAS, and the letters of that value and the next.
const std::map<std::string, std::pair<int, std::string>>& flags() {
  static const std::map<std::string, std::pair<int, std::string>> all = {
      {"layout", {101, "RC"}}, {"trans", {111, "NTCR"}}, {"transb", {111, "NTCR"}},
      {"uplo", {121, "UL"}},   {"diag", {131, "NU"}},    {"side", {141, "LR"}}};
  return all;
}

template <class Part>
struct Pair {
  Part real;
  Part imaginary;
};

// On x86-64 and AArch64, words and real numbers travel apart, and a function ignores any that it
// does not take. So one function type serves every routine.
class Arguments {
 public:
  void add_word(intptr_t word) { words_[word_count_++] = word; }

  void add_address(const void* address) { add_word(reinterpret_cast<intptr_t>(address)); }

  template <class Value>
  void add_by_address(Value value) {
    std::memcpy(cells_[word_count_], &value, sizeof value);
    add_address(cells_[word_count_]);
  }

  void add_real(double value, bool single) {
    const uint64_t single_bits = std::bit_cast<uint32_t>(static_cast<float>(value));
    reals_[real_count_++] = single ? std::bit_cast<double>(single_bits) : value;
  }

  template <class Value>
  Value call(void* function) const {
    const auto spread = [&]<size_t... kPlace>(std::index_sequence<kPlace...>) {
      using Function = Value(decltype(intptr_t{kPlace})..., double, double);
      return reinterpret_cast<Function*>(function)(words_[kPlace]..., reals_[0], reals_[1]);
    };
    return spread(std::make_index_sequence<kMostWords>());
  }

  template <class Value>
  Value result(void* function, bool stored) {
    if (!stored) {
      return call<Value>(function);
    }
    const char* cell = cells_[word_count_];
    Value value = {};
    add_by_address(value);
    call<void>(function);
    std::memcpy(&value, cell, sizeof value);
    return value;
  }

 private:
  static constexpr size_t kMostWords = 14;

  intptr_t words_[kMostWords] = {};
  alignas(16) char cells_[kMostWords][16] = {};
  double reals_[2] = {};
  int word_count_ = 0;
  int real_count_ = 0;
};

void add_parameter(Arguments& arguments, const Call& call, const std::string& name) {
  const bool cblas = call.interface == Interface::kCblas;
  const auto array = call.arrays.find(static_cast<char>(std::tolower(name[0])));
  if (name.starts_with("alpha") || name.starts_with("beta")) {
    const Number value = name[0] == 'a' ? call.alpha : call.beta;
    if (cblas && (!call.routine.is_complex() || name.ends_with("_r"))) {
      arguments.add_real(value.real(), call.routine.is_single());
    } else if (call.routine.is_single()) {
      arguments.add_by_address(std::complex<float>(value));
    } else {
      arguments.add_by_address(value);
    }
  } else if (name.size() == 1 && array != call.arrays.end()) {
    arguments.add_address(array->second.data());
  } else if (!cblas) {
    // A letter is the first byte of its int. No hidden length follows, as from most C programs.
    arguments.add_by_address(call.integers.at(name));
  } else if (is_flag(name)) {
    const auto& [first, letters] = flags().at(name);
    arguments.add_word(first + static_cast<int>(letters.find(call.flag(name))));
  } else {
    arguments.add_word(call.integers.at(name));
  }
}

template <class Part>
Number number_from(Arguments& arguments, void* function, bool complex, bool stored) {
  if (!complex) {
    return arguments.result<Part>(function, stored);
  }
  const auto pair = arguments.result<Pair<Part>>(function, stored);
  return {pair.real, pair.imaginary};
}

}  // namespace

bool is_flag(const std::string& parameter) { return flags().contains(parameter); }

char Call::flag(const std::string& name) const {
  return integers.contains(name) ? static_cast<char>(std::toupper(integers.at(name))) : '\0';
}

std::vector<std::string> Call::parameters() const {
  std::vector<std::string> names = routine.parameters;
  if (interface == Interface::kCblas && routine.level > 1 && !routine.takes("layout")) {
    names.insert(names.begin(), "layout");
  }
  return names;
}

std::string Call::symbol() const {
  if (interface != Interface::kCblas) {
    return routine.name + (interface == Interface::kFortranSub ? "sub_" : "_");
  }
  const bool stores = routine.result == Result::kElement && routine.is_complex();
  return "cblas_" + routine.name + (stores ? "_sub" : "");
}

std::string Call::describe() const {
  std::ostringstream text;
  text << symbol() << " alpha=" << alpha << " beta=" << beta;
  for (const auto& [name, value] : integers) {
    text << " " << name << "="
         << (is_flag(name) ? std::string(1, static_cast<char>(value)) : std::to_string(value));
  }
  return text.str();
}

Number Call::run(const Library& library) const {
  Arguments arguments;
  for (const std::string& name : parameters()) {
    add_parameter(arguments, *this, name);
  }
  const std::string name = symbol();
  void* function = library.find<void>(name);
  const bool stored = contains(name, "sub");
  if (routine.result == Result::kNone) {
    arguments.call<void>(function);
    return 0;
  }
  if (routine.result == Result::kIndex) {
    return interface == Interface::kCblas ? static_cast<double>(arguments.call<size_t>(function))
                                          : arguments.result<int>(function, stored);
  }
  const bool complex = routine.result == Result::kElement && routine.is_complex();
  return routine.is_single() && routine.result != Result::kDouble
             ? number_from<float>(arguments, function, complex, stored)
             : number_from<double>(arguments, function, complex, stored);
}

bool agree(Number first, Number second) {
  const auto same = [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); };
  return same(first.real(), second.real()) && same(first.imag(), second.imag());
}

void expect_same_arrays(const Call& got, const Call& wanted) {
  for (const auto& [letter, array] : got.arrays) {
    const Array& right = wanted.arrays.at(letter);
    if (std::memcmp(array.data(), right.data(), array.bytes()) == 0) {
      continue;
    }
    std::vector<bool> in_shape(array.elements());
    const Shape& shape = array.shape();
    shape.each([&](Index row, Index column) { in_shape[shape.place(row, column)] = true; });
    const Index size = array.element_bytes();
    for (Index i = 0; i < array.elements(); ++i) {
      if (in_shape[i] ? !agree(array.at(i), right.at(i))
                      : std::memcmp(array.data() + i * size, right.data() + i * size, size) != 0) {
        std::ostringstream text;
        text << got.describe() << ": " << letter << "[" << i << "] is " << array.at(i) << ", not "
             << right.at(i) << (in_shape[i] ? "" : ", and is no part of the operand");
        fail(text.str());
      }
    }
  }
}

}  // namespace gatun::test
