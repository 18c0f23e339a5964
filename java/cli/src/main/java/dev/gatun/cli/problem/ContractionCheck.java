package dev.gatun.cli.problem;

import static dev.gatun.cli.problem.Contraction.has;
import static dev.gatun.cli.problem.Contraction.only;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks an einsum as {@link ProductCheck} does a product: by some entries, and by sums that cover
 * all of them. For those, each axis of the output but the first is summed with random signs, which
 * the inputs can take in before they meet one another.
 */
final class ContractionCheck implements Reference {
  private static final int ENTRIES = 12;
  private static final long SEED = 1977;

  private final Contraction contraction;
  private final ElementType type;
  private final int terms;
  private final Factor output;
  private final List<Probe> probes = new ArrayList<>();

  /** A row-major tensor of sums, each with the sum of its terms' squares. */
  private record Factor(String letters, Operand values, @Nullable Operand squares) {
    /** Returns a tensor in which each sum has one term. */
    static Factor of(String letters, Operand values) {
      return new Factor(letters, values, null);
    }

    double square(int place, double value) {
      return squares == null ? value * value : squares.load(place);
    }
  }

  /** Sums of the output in which some letters have one index and others are summed with signs. */
  private record Probe(Map<Integer, Integer> fixed, List<Factor> signs, Factor expected) {}

  ContractionCheck(Contraction contraction, Problem problem) {
    this.contraction = contraction;
    type = problem.type();
    terms = (int) contraction.steps().stream().mapToDouble(s -> contraction.size(s.inner())).sum();
    String result = contraction.result();
    output = Factor.of(result, problem.c());
    List<Factor> inputs =
        IntStream.range(0, contraction.terms().size())
            .mapToObj(i -> Factor.of(contraction.terms().get(i), problem.tensors().get(i)))
            .toList();
    SplittableRandom random = new SplittableRandom(SEED);
    for (int entry = 0; entry < ENTRIES; entry++) {
      Map<Integer, Integer> fixed = new HashMap<>();
      for (int letter : result.chars().toArray()) {
        int extent = contraction.extent(letter);
        // The first entry and the last are always among them.
        fixed.put(letter, entry < 2 ? entry * (extent - 1) : random.nextInt(extent));
      }
      probes.add(new Probe(fixed, List.of(), sum(inputs, List.of(), fixed, "")));
    }
    String first = result.substring(0, Math.min(1, result.length()));
    List<Factor> signs = new ArrayList<>();
    for (int letter : result.substring(first.length()).chars().toArray()) {
      Operand values = Operand.zeros(ElementType.F64, contraction.extent(letter), 1);
      values.fill(() -> Inputs.sign(random));
      signs.add(Factor.of(Character.toString(letter), values));
    }
    probes.add(new Probe(Map.of(), signs, sum(inputs, signs, Map.of(), first)));
  }

  @Override
  public Optional<String> findError() {
    for (Probe probe : probes) {
      Factor expected = probe.expected();
      Factor actual = sum(List.of(output), probe.signs(), probe.fixed(), expected.letters());
      for (int i = 0; i < contraction.size(expected.letters()); i++) {
        String what =
            expected.letters().isEmpty()
                ? "out" + output.letters().chars().mapToObj(probe.fixed()::get).toList()
                : "the signed sum of out[" + i + "]";
        double value = expected.values().load(i);
        double norm = Math.sqrt(expected.square(i, value));
        Optional<String> error =
            Expected.sum(WideSum.of(value), terms, norm, type)
                .compare(what, WideSum.of(actual.values().load(i)));
        if (error.isPresent()) {
          return error;
        }
      }
    }
    return Optional.empty();
  }

  /** Sums a product over each letter that is neither fixed nor kept, the cheapest first. */
  private Factor sum(
      List<Factor> tensors, List<Factor> signs, Map<Integer, Integer> fixed, String kept) {
    List<Factor> factors = new ArrayList<>(tensors);
    factors.addAll(signs);
    while (true) {
      Optional<Integer> next =
          freeLetters(factors, fixed)
              .chars()
              .filter(letter -> !has(kept, letter))
              .boxed()
              .min(
                  Comparator.comparingLong(
                      letter -> contraction.size(freeLetters(holders(factors, letter), fixed))));
      if (next.isEmpty()) {
        return multiply(factors, fixed, kept, "");
      }
      int summed = next.get();
      List<Factor> holders = holders(factors, summed);
      String others = only(freeLetters(holders, fixed), letter -> letter != summed);
      factors.removeAll(holders);
      factors.add(multiply(holders, fixed, others, Character.toString(summed)));
    }
  }

  private static List<Factor> holders(List<Factor> factors, int letter) {
    return factors.stream().filter(factor -> has(factor.letters(), letter)).toList();
  }

  private static String freeLetters(List<Factor> factors, Map<Integer, Integer> fixed) {
    String all = String.join("", factors.stream().map(Factor::letters).toList());
    return only(all, letter -> !fixed.containsKey(letter));
  }

  private Factor multiply(
      List<Factor> factors, Map<Integer, Integer> fixed, String kept, String summed) {
    int[][] outer = factors.stream().map(f -> places(f, kept, fixed)).toArray(int[][]::new);
    int[][] inner = factors.stream().map(f -> places(f, summed, Map.of())).toArray(int[][]::new);
    Factor[] each = factors.toArray(Factor[]::new);
    Operand values = Operand.zeros(ElementType.F64, outer[0].length, 1);
    Operand squares = values.copy();
    for (int i = 0; i < values.rows(); i++) {
      WideSum sum = new WideSum();
      double sumOfSquares = 0;
      for (int p = 0; p < inner[0].length; p++) {
        double value = 1;
        double square = 1;
        for (int f = 0; f < outer.length; f++) {
          int place = outer[f][i] + inner[f][p];
          double element = each[f].values().load(place);
          value *= element;
          square *= each[f].square(place, element);
        }
        sum.addProduct(1, value);
        sumOfSquares += square;
      }
      values.set(i, 0, sum.value());
      squares.set(i, 0, sumOfSquares);
    }
    return new Factor(kept, values, squares);
  }

  /** Returns where a factor holds each index of some letters, in row-major order. */
  private int[] places(Factor factor, String letters, Map<Integer, Integer> fixed) {
    int[] places = {0};
    for (Map.Entry<Integer, Integer> index : fixed.entrySet()) {
      places[0] += index.getValue() * stride(factor, index.getKey());
    }
    for (int letter : letters.chars().toArray()) {
      int extent = contraction.extent(letter);
      int stride = stride(factor, letter);
      int[] more = new int[Math.multiplyExact(places.length, extent)];
      for (int i = 0; i < more.length; i++) {
        more[i] = places[i / extent] + i % extent * stride;
      }
      places = more;
    }
    return places;
  }

  private int stride(Factor factor, int letter) {
    int axis = factor.letters().indexOf(letter);
    return axis < 0 ? 0 : (int) contraction.size(factor.letters().substring(axis + 1));
  }
}
