#include "support/draw.h"

#include <cmath>

#include "support/random.h"

namespace gatun::test {
namespace {

std::string letters_of(const Routine& routine, const std::string& flag) {
  if (!flag.starts_with("trans")) {
    return flag == "layout" ? "CR" : flag == "uplo" ? "UL" : flag == "diag" ? "NU" : "LR";
  }
  if (routine.is_complex() && routine.family.ends_with("k")) {
    return routine.family.starts_with("her") ? "NC" : "NT";
  }
  return routine.is_extension() ? "NTCR" : "NTC";
}

bool is_hermitian(const Routine& routine) { return routine.name[1] == 'h'; }

// Whether `letter` is the operand that uplo speaks of.
bool is_triangle(const Routine& routine, char letter) {
  const bool result = routine.level == 3 && !routine.takes("side");
  return routine.takes("uplo") && letter == (result ? 'c' : 'a');
}

std::pair<Index, Index> extents_of(const Call& call, char letter) {
  const Routine& routine = call.routine;
  const Index n = call.integers.at("n");
  const Index m = routine.takes("m") ? call.integers.at("m") : n;
  const auto turned = [&](const char* flag, Index rows, Index columns) {
    const bool turns = call.flag(flag) == 'T' || call.flag(flag) == 'C';
    return turns ? std::pair(columns, rows) : std::pair(rows, columns);
  };
  if (letter == 'x' || letter == 'y') {
    const auto [of_y, of_x] = routine.takes("A") ? std::pair(n, m) : turned("trans", m, n);
    return {letter == 'x' ? of_x : of_y, 1};
  }
  if (letter == 'h') {
    return {5, 1};
  }
  if (routine.takes("side") && letter == 'a') {
    return call.flag("side") == 'L' ? std::pair(m, m) : std::pair(n, n);
  }
  if (routine.level == 3 && routine.takes("k") && letter != 'c') {
    const Index k = call.integers.at("k");
    return letter == 'b' && routine.takes("transb") ? turned("transb", k, n)
                                                    : turned("trans", m, k);
  }
  return routine.family == "omatcopy" && letter == 'b' ? turned("trans", m, n) : std::pair(m, n);
}

Shape shape_of(const Call& call, char letter) {
  const Routine& routine = call.routine;
  Shape shape;
  std::tie(shape.rows, shape.columns) = extents_of(call, letter);
  if (letter > 'c') {
    return shape;
  }
  shape.by_rows = call.flag("layout") == 'R';
  shape.storage = routine.takes("lda") ? Shape::kFull : Shape::kPacked;
  if (routine.level == 2 && (routine.takes("k") || routine.takes("kl"))) {
    shape.storage = Shape::kBand;
    shape.below = call.integers.at(routine.takes("k") ? "k" : "kl");
    shape.above = call.integers.at(routine.takes("k") ? "k" : "ku");
  }
  if (is_triangle(routine, letter)) {
    (call.flag("uplo") == 'U' ? shape.below : shape.above) = 0;
  }
  return shape;
}

class Drawer {
 public:
  Drawer(Call& call, const Recipe& recipe, Index seed)
      : call_(call), routine_(call.routine), recipe_(recipe), random_(seed) {}

  void draw() {
    for (const std::string& name : routine_.parameters) {
      if (is_flag(name) && random_.one_in(2)) {
        call_.integers[name] = std::tolower(call_.integers[name]);
      } else if (name == "m" || name == "n" || name[0] == 'k') {
        const bool narrow = routine_.level == 2 && name[0] == 'k' && random_.one_in(2);
        call_.integers[name] = static_cast<int>(
            narrow ? random_.between(0, 9) : random_.between(recipe_.least, recipe_.most));
      } else if (name.starts_with("alpha") || name.starts_with("beta")) {
        (name[0] == 'a' ? call_.alpha : call_.beta) = scalar(name.ends_with("_r"));
      }
    }
    for (const std::string& name : routine_.parameters) {
      if (name.size() == 1 && !call_.integers.contains(name)) {
        add_array(static_cast<char>(std::tolower(name[0])));
      }
    }
  }

 private:
  Number scalar(bool real) {
    static constexpr double kParts[] = {-1, 2, 0.5, -2};
    if (recipe_.any_scalars && random_.one_in(3)) {
      return random_.one_in(2) ? 0 : 1;
    }
    const double first = random_.pick(kParts);
    return {first, real || !routine_.is_complex() || random_.one_in(4) ? 0 : random_.pick(kParts)};
  }

  // Doubles get more digits than a float holds in a product.
  double part() {
    const Index largest = !routine_.is_single() ? 10000 : recipe_.most > 1000 ? 3 : 11;
    return recipe_.exact ? static_cast<double>(random_.between(-largest, largest)) : random_.real();
  }

  Index step_of(const Shape& shape) {
    static constexpr Index kIncrements[] = {1, 1, 1, 1, -1, 2, -3, 7};
    constexpr Index kHuge = INT_MAX - 64;
    if (shape.storage != Shape::kVector) {
      const Index padding = random_.one_in(2) ? 0 : random_.between(1, 9);
      return recipe_.huge_steps ? kHuge : shape.least_leading_dimension() + padding;
    }
    const Index increment = recipe_.any_steps ? random_.pick(kIncrements) : 1;
    return !recipe_.huge_steps ? increment : increment < 0 ? -kHuge : kHuge;
  }

  Number element(bool on_diagonal, Index order) {
    // Division by these is exact.
    static constexpr Number kPivots[] = {1, -1, 2, {0, 1}, {0, -2}};
    if (on_diagonal && routine_.takes("diag")) {
      const Number pivot = kPivots[random_.between(0, routine_.is_complex() ? 4 : 2)];
      return call_.flag("diag") == 'U' ? Number(NAN, NAN) : pivot;
    }
    const double real = part();
    const Number value = {real, on_diagonal && is_hermitian(routine_) ? NAN : part()};
    // Keeps an inexact triangle far from singular.
    return !recipe_.exact && routine_.takes("diag") ? value / static_cast<double>(order) : value;
  }

  void add_array(char letter) {
    Shape shape = shape_of(call_, letter);
    const std::string step = (letter > 'c' ? "inc" : "ld") + std::string(1, letter);
    if (routine_.takes(step)) {
      shape.step = step_of(shape);
      call_.integers[step] = static_cast<int>(shape.step);
    }
    const int offset = random_.one_in(2) ? -1 : 0;
    Array& array =
        call_.arrays.try_emplace(letter, shape, routine_.is_single(), routine_.is_complex(), offset)
            .first->second;
    const bool triangle = is_triangle(routine_, letter);
    if (!is_ignored(letter)) {
      shape.each([&](Index row, Index column) {
        array.set(row, column, element(triangle && row == column, shape.rows));
      });
    }
    if (letter == 'h') {
      array.set(0, 0, static_cast<double>(random_.between(-2, 1)));
    }
  }

  // An operand that a zero scalar multiplies must not be read, so it stays NaN.
  bool is_ignored(char letter) const {
    if (routine_.level == 1 && !routine_.is_extension()) {
      return routine_.family == "axpy" && letter == 'x' && call_.alpha == 0.0;
    }
    if (!routine_.takes(std::string(1, letter)) && !routine_.takes("B")) {
      return (routine_.takes("beta") || routine_.takes("beta_r")) && call_.beta == 0.0;
    }
    return call_.alpha == 0.0;
  }

  Call& call_;
  const Routine& routine_;
  const Recipe& recipe_;
  Random random_;
};

// Turns the operand of a solve into the product that has it as its solution.
void make_solution_exact(Call& call) {
  const std::string name = call.routine.name;
  const Number alpha = call.alpha;
  call.routine.name[3] = 'm';
  call.alpha = 1;
  call.run(reference());
  call.routine.name = name;
  call.alpha = alpha;
}

}  // namespace

std::vector<Call> variants_of(const Routine& routine) {
  std::vector<Call> variants;
  for (const Interface interface :
       {Interface::kFortran, Interface::kFortranSub, Interface::kCblas}) {
    if (interface == Interface::kFortranSub && routine.result == Result::kNone) {
      continue;
    }
    std::vector<Call> calls = {{routine, interface}};
    for (const std::string& name : calls[0].parameters()) {
      if (is_flag(name)) {
        std::vector<Call> longer;
        for (const Call& call : calls) {
          for (const char letter : letters_of(routine, name)) {
            longer.emplace_back(call).integers[name] = static_cast<unsigned char>(letter);
          }
        }
        calls.swap(longer);
      }
    }
    std::ranges::move(calls, std::back_inserter(variants));
  }
  return variants;
}

Call draw(const Call& variant, const Recipe& recipe, Index seed) {
  Call call = variant;
  Drawer(call, recipe, seed).draw();
  const bool solves = call.routine.takes("diag") && call.routine.name[3] == 's';
  if (solves && recipe.exact && !recipe.huge_steps) {
    make_solution_exact(call);
  }
  return call;
}

}  // namespace gatun::test
