package dev.gatun.cli.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * An einsum that reduces to matrix products.
 *
 * @param terms the letters of each input
 * @param result the letters of the output
 * @param letters all that occur, in the order of the alphabet
 * @param extents one for each of those
 */
public record Contraction(List<String> terms, String result, String letters, List<Integer> extents)
    implements TensorCase {
  private static final Pattern SYNTAX =
      Pattern.compile("([a-z]+(?:\\.[a-z]+){1,4})-([a-z]*):(\\d+(?:x\\d+){0,25})");

  /**
   * A batch of products. The inputs are numbered from 0, and each step's result comes next.
   *
   * @param inner the letters that are summed
   */
  public record Step(int left, int right, String batch, String rows, String columns, String inner) {
    public String result() {
      return batch + rows + columns;
    }
  }

  /** Reads {@code ij.jk-ik:1000} or {@code ij.jk-ik:100x200x300}, which need no quotes. */
  static Contraction parse(String text) {
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "expected 2 to 5 inputs, the output and the extents, as in einsum:ij.jk-ik:500 or"
              + " einsum:ij.jk-ik:100x200x300 for ij,jk->ik");
    }
    List<String> terms = List.of(parts.group(1).split("\\."));
    String result = parts.group(2);
    String all = String.join("", terms) + result;
    String letters = text(all.chars().distinct().sorted());
    for (int letter : letters.chars().toArray()) {
      long holders = terms.stream().filter(term -> has(term, letter)).count();
      long places = holders + (has(result, letter) ? 1 : 0);
      if (places < 2 || places != all.chars().filter(other -> other == letter).count()) {
        throw new IllegalArgumentException(
            "no matrix products: %c must be in two operands or more, once in each"
                .formatted(letter));
      }
    }
    List<Integer> given = TensorCase.parseExtents(parts.group(3));
    if (given.size() != 1 && given.size() != letters.length()) {
      throw new IllegalArgumentException("expected one extent, or one for each of " + letters);
    }
    List<Integer> extents =
        IntStream.range(0, letters.length()).mapToObj(i -> given.get(i % given.size())).toList();
    Contraction contraction = new Contraction(terms, result, letters, extents);
    contraction.steps().forEach(step -> Shape.checkFits(contraction.size(step.result())));
    return contraction;
  }

  /** Returns the expression as NumPy writes it. */
  public String expression() {
    return String.join(",", terms) + "->" + result;
  }

  int extent(int letter) {
    return extents.get(letters.indexOf(letter));
  }

  public List<Integer> extentsOf(String term) {
    return term.chars().mapToObj(this::extent).toList();
  }

  public long size(String term) {
    return TensorCase.size(extentsOf(term));
  }

  /** Returns the order of products that has the fewest flops. */
  public List<Step> steps() {
    return cheapest(terms, IntStream.range(0, terms.size()).boxed().toList());
  }

  private List<Step> cheapest(List<String> known, List<Integer> unused) {
    List<Step> best = List.of();
    for (int left : unused) {
      for (int right : unused.subList(unused.indexOf(left) + 1, unused.size())) {
        List<Integer> rest = new ArrayList<>(unused);
        rest.removeAll(List.of(left, right));
        String needed = result + String.join("", rest.stream().map(known::get).toList());
        String a = known.get(left);
        String b = known.get(right);
        Step step =
            new Step(
                left,
                right,
                only(a, letter -> has(b, letter) && has(needed, letter)),
                only(a, letter -> !has(b, letter)),
                only(b, letter -> !has(a, letter)),
                only(a, letter -> has(b, letter) && !has(needed, letter)));
        List<String> more = new ArrayList<>(known);
        more.add(step.result());
        rest.add(known.size());
        List<Step> order = new ArrayList<>(List.of(step));
        order.addAll(cheapest(more, rest));
        if (best.isEmpty() || flopsOf(order) < flopsOf(best)) {
          best = order;
        }
      }
    }
    return best;
  }

  private double flopsOf(List<Step> steps) {
    return steps.stream().mapToDouble(step -> 2.0 * size(step.result() + step.inner())).sum();
  }

  static boolean has(String term, int letter) {
    return term.indexOf(letter) >= 0;
  }

  static String only(String term, IntPredicate wanted) {
    return text(term.chars().distinct().filter(wanted));
  }

  private static String text(IntStream letters) {
    return String.join("", letters.mapToObj(Character::toString).toList());
  }

  @Override
  public List<List<Integer>> inputs() {
    return terms.stream().map(this::extentsOf).toList();
  }

  @Override
  public List<Integer> output() {
    return extentsOf(result);
  }

  @Override
  public double flops() {
    return flopsOf(steps());
  }

  @Override
  public Reference reference(Problem problem) {
    return new ContractionCheck(this, problem);
  }

  @Override
  public long referenceBytes() {
    return 2L * Double.BYTES * operands().mapToLong(TensorCase::size).max().orElseThrow();
  }

  @Override
  public String toString() {
    boolean alike = extents.stream().distinct().count() == 1;
    return (String.join(".", terms) + "-" + result)
        + (":" + TensorCase.describe(alike ? extents.subList(0, 1) : extents));
  }
}
