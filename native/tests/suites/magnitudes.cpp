// nrm2 over the whole range of exponents, and iamax with ties and NaNs at every position.
#include "suites/suites.h"
#include "support/case.h"

namespace gatun::test {
namespace {

Call any_reduction(Index operation, Index type, Index n) {
  Call call = Call::any(routine_for(operation), type, {n, 1, 1}, Values::kReals);
  call.a.row_stride = call.a.row_stride == 0 ? 1 : call.a.row_stride;
  return call;
}

// A few elements of another size lie among the rest, so that any way of scaling meets a mixture.
void check_norm(Index type, Index n, Index exponent, Index other_exponent) {
  const Note note("exponents", {{"most", exponent}, {"others", other_exponent}});
  Case norm(any_reduction(GATUN_NRM2, type, n), Values::kReals);
  const Operand& x = norm.given(kA);
  const Index first_other = any_extent(0, n - 1);
  const Index end_of_others = first_other + (chance.one_in(2) ? 1 : chance.between(0, n));
  const double scales[] = {power_of_two(exponent), power_of_two(other_exponent)};
  for (Index i = 0; i < n; ++i) {
    x.set(i, 0, x.get(i, 0).scaled(scales[i >= first_other && i < end_of_others ? 1 : 0]));
  }
  if (chance.one_in(12)) {
    x.set(any_extent(0, n - 1), 0, {chance.one_in(2) ? kNaN : -kInfinity});
  }
  norm.check();
}

void check_norms(Index type) {
  const Range all = exponents_of(type);
  const auto any_near = [&](Index exponent) {
    const Index reach = chance.one_in(2) ? 12 : all.count();
    return chance.between(larger(exponent - reach, all.first),
                          smaller(exponent + reach, all.end - 1));
  };
  for (Index exponent = all.first; exponent < all.end; exponent += effort(1, all.count() / 12)) {
    check_norm(type, chance.between(1, effort(150, 70)), exponent, exponent);
    check_norm(type, chance.between(1, effort(150, 70)), exponent, any_near(exponent));
  }
  // Squares that fit, in a sum that does not, and the other edges of the range, across a job's
  // cuts.
  for (const Index edge : {all.first + 8, (all.first + 20) / 2, all.end / 2 - 6, all.end - 9}) {
    for (Index turn = 0; turn < effort(4, 0); ++turn) {
      check_norm(type, chance.between(2000, turn == 0 ? 200'000 : 20'000), edge, any_near(edge));
    }
  }

  Case reported(any_reduction(GATUN_NRM2, type, 2), Values::kReals);
  const double scale = is_single(type) ? 1e30 : 1e200;
  reported.given(kA).set(0, 0, {3 * scale});
  reported.given(kA).set(1, 0, {4 * scale});
  reported.check();
}

// The search is run in place, as there are many positions and it writes nothing.
class Search {
 public:
  Search(Index type, Index n)
      : case_(any_reduction(GATUN_IAMAX, type, n), Values::kIntegers), x_(case_.given(kA)) {}

  // The other elements are smaller than 9.
  void check_positions(Index first, Index second) const {
    const Note note("positions", {{"first", first}, {"second", second}});
    const Number tie = is_complex(x_.type) ? Number{-2, 40} : Number{-42};
    const Number nan = is_complex(x_.type) && chance.one_in(2) ? Number{99, kNaN} : Number{-kNaN};
    expect_choice(first, {42}, second, tie, first);
    expect_choice(first, tie, second, {43}, second);
    expect_choice(first, nan, second, {42}, first == 0 ? first : second);
    expect_choice(first, {42}, second, nan, first);
    expect_choice(first, {-kInfinity}, second, {kInfinity}, first);
  }

  // Wherever the vector is cut, each piece begins with this value.
  void check_constant(Number value) const {
    x_.for_each_stored([&](Index i, Index j) { x_.set(i, j, value); });
    expect_index(0);
    x_.set(0, 0, {0});
    expect_index(x_.rows > 1 && __builtin_fabs(value.re) > 0 ? 1 : 0);
    if (value.re != kInfinity) {
      const Index winner = chance.between(0, x_.rows - 1);
      x_.set(winner, 0, {-43});
      expect_index(winner);
    }
  }

 private:
  void expect_choice(Index i, Number at_i, Index j, Number at_j, Index right) const {
    const Number old[] = {x_.get(i, 0), x_.get(j, 0)};
    x_.set(i, 0, at_i);
    x_.set(j, 0, at_j);
    expect_index(right);
    x_.set(i, 0, old[0]);
    x_.set(j, 0, old[1]);
  }

  void expect_index(Index right) const {
    const Operand& result = case_.given(kC);
    const Addresses at = {x_.data, forbidden_address(), result.data};
    const auto expect_result = [&](const char* way) {
      const Note note(way, {{"right", right}, {"1000*result", thousandths(result.get(0, 0).re)}});
      expect(result.get(0, 0).re == real(right), "iamax chose another element");
      result.set(0, 0, {kNaN});
    };
    if (run_in_one_call(settings.context, case_.call(), at)) {
      expect_result("one call");
    }
    run_in_stages(settings.context, 4, case_.call(), at);
    expect_result("stages");
  }

  Case case_;
  Operand x_;
};

void check_searches(Index type) {
  for (Index n = 1; n <= 150; n += effort(1, 37)) {
    const Search search(type, n);
    for (Index first = 0; first < n - 1; first += effort(1, chance.between(1, n))) {
      search.check_positions(first,
                             chance.one_in(3) ? first + 1 : chance.between(first + 1, n - 1));
    }
    const double least = power_of_two(exponents_of(type).first);
    for (const double value : {42.0, -0.0, kNaN, kInfinity, least}) {
      search.check_constant({value});
    }
  }
  // Pairs across the edges of blocks, and in different tasks.
  for (const Index n : {Index{GATUN_SHORT_VECTOR}, Index{300'001}}) {
    if (settings.brief) {
      break;
    }
    const Search search(type, n);
    for (Index cut = 64; cut < n - 1; cut = cut < n / 16 ? 2 * cut : cut + round_up(n / 16, 4096)) {
      search.check_positions(cut - 1, cut);
      search.check_positions(cut, chance.between(cut + 1, n - 1));
    }
    search.check_positions(0, n - 1);
    search.check_constant({42});
    for (Index turn = 0; turn < 4; ++turn) {
      search.check_constant({kNaN});
    }
  }
}

void check_magnitudes(int type) {
  check_norms(type);
  check_searches(type);
}

}  // namespace

constinit const Suite kMagnitudes = on_every_type<check_magnitudes>("magnitudes");

}  // namespace gatun::test
