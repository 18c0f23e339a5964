package dev.gatun.cli.report;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.latency.AgentStartUp;
import dev.gatun.cli.latency.Generation;
import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Suite;
import dev.gatun.cli.race.CaseResult;
import dev.gatun.cli.race.Outcome;
import dev.gatun.cli.race.Samples;
import dev.gatun.cli.race.SuiteResult;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A report as CSV, one figure to a row, so that new routines and metrics need no new columns. */
public final class CsvFormat {
  private static final String VERSION = "1";
  private static final List<String> COLUMNS =
      List.of(
          "format_version",
          "threads",
          "routine",
          "suite",
          "type",
          "shape",
          "collector",
          "contestant",
          "metric",
          "value",
          "status",
          "note");
  private static final MathContext DIGITS = new MathContext(9);

  /** How a cell starts that a spreadsheet would run, even when it is quoted. */
  private static final Pattern FORMULA = Pattern.compile("[\t\r\n]|\\s*[-=+@]");

  private final CsvWriter csv;
  private final Setup setup;

  /** The columns that say which case a row is about. */
  private record Key(String suite, String type, String routine, String shape, String collector) {
    Key(String suite, String type, Shape shape, String collector) {
      this(suite, type, shape.routine().toString(), shape.withoutRoutine(), collector);
    }
  }

  private CsvFormat(CsvWriter csv, Setup setup) {
    this.csv = csv;
    this.setup = setup;
  }

  /** Returns the whole file. */
  public static String render(Report report) {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().build(text)) {
      csv.writeRecord(COLUMNS);
      CsvFormat format = new CsvFormat(csv, report.setup());
      for (SuiteResult suite : report.suites()) {
        suite.cases().forEach(result -> format.write(suite, result));
      }
      report.generation().forEach(format::write);
      report.latency().forEach(format::write);
      report.agent().ifPresent(format::write);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void write(SuiteResult suite, CaseResult result) {
    Key key = new Key(suite.suite(), suite.type().toString(), result.shape(), "");
    figure(key, "", "peak_gflops", result.peak().median());
    result
        .triad()
        .ifPresent(
            triad -> {
              figure(key, "", "triad_gb_per_s", triad.best().median());
              figure(key, "", "plain_triad_gb_per_s", triad.plain().median());
            });
    result
        .outcomes()
        .forEach(
            (name, outcome) -> {
              if (outcome instanceof Outcome.Timed(Samples gflops)) {
                figure(key, name, "gflops", gflops.median());
                figure(key, name, "peak_share", result.shareOfPeak(gflops.median()));
                figure(key, name, "ns_per_call", result.nanosPerCall(gflops.median()));
                if (result.triad().isPresent()) {
                  figure(key, name, "gb_per_s", result.gigabytesPerSecond(gflops.median()));
                  figure(key, name, "triad_share", result.shareOfTriad(gflops.median()));
                }
              } else {
                row(key, name, "gflops", "", Status.of(outcome));
              }
            });
    setup
        .lineupOf(suite.suite())
        .missing()
        .forEach((name, reason) -> row(key, name, "gflops", "", Status.missing(reason)));
  }

  private void write(Generation result) {
    Key key = new Key(Suite.GENERATE.toString(), result.type().toString(), result.shape(), "");
    if (result.failure().isPresent()) {
      row(key, Lineup.GATUN, "generate_us", "", Status.of(result.failure().get()));
    } else {
      figure(key, Lineup.GATUN, "generate_us", result.micros().median());
      figure(key, Lineup.GATUN, "worst_generate_us", result.worst());
    }
  }

  private void write(Reading reading) {
    Key key =
        new Key(
            Suite.LATENCY.toString(),
            Reading.TYPE.toString(),
            reading.shape(),
            reading.collector());
    figure(key, Lineup.GATUN, reading.metric().toString(), reading.value());
  }

  private void write(AgentStartUp agent) {
    Key key = new Key(Suite.DROPIN.toString(), "", "", "", "");
    agent.byName().forEach((name, millis) -> figure(key, name, "process_ms", millis.median()));
  }

  private void figure(Key key, String contestant, String metric, double value) {
    String digits = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    row(key, contestant, metric, digits, Status.OK);
  }

  private void row(Key key, String contestant, String metric, String value, Status status) {
    List<String> row =
        new ArrayList<>(List.of(VERSION, Integer.toString(setup.threads()), key.routine()));
    row.addAll(List.of(key.suite(), key.type(), key.shape(), key.collector()));
    row.addAll(List.of(inert(contestant), metric, value, status.word(), inert(status.note())));
    csv.writeRecord(row);
  }

  private static String inert(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
