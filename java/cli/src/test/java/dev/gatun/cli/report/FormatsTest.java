package dev.gatun.cli.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.gatun.cli.contestant.Contestant;
import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.contestant.Trial;
import dev.gatun.cli.latency.Metric;
import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.race.Bandwidth;
import dev.gatun.cli.race.CaseResult;
import dev.gatun.cli.race.Outcome;
import dev.gatun.cli.race.Samples;
import dev.gatun.cli.race.SuiteResult;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Pins the formats: a change here breaks the programs that read them. */
class FormatsTest {
  private static final String AWKWARD_NAME = "=a,\"b\"";

  private record Described(String description) implements Contestant {
    @Override
    public Trial prepare(Problem problem) {
      throw new AssertionError("a report runs nothing");
    }
  }

  private static Report report() {
    Map<String, Outcome> outcomes = new LinkedHashMap<>();
    outcomes.put("gatun", new Outcome.Timed(new Samples(List.of(60.0, 40.0))));
    outcomes.put(AWKWARD_NAME, new Outcome.Wrong("@bad"));
    outcomes.put("java", new Outcome.Skipped("slow"));
    Map<String, Contestant> present = new LinkedHashMap<>();
    outcomes.keySet().forEach(name -> present.put(name, new Described("d")));
    Lineup lineup = new Lineup(present, Map.of("ejml", "two\nlines"));
    CaseResult result =
        new CaseResult(
            Shape.parse("TN:10"),
            ElementType.F32,
            new Samples(List.of(100.0, 100.0)),
            Optional.empty(),
            outcomes);
    return new Report(
        new Setup(
            Instant.EPOCH,
            "0.1",
            "chip",
            4,
            "os",
            "vm",
            "avx2",
            2,
            2,
            lineup,
            Optional.empty(),
            Optional.empty()),
        List.of(new SuiteResult("custom", ElementType.F32, List.of(result))),
        List.of(),
        List.of(new Reading(Metric.WORKSPACE_BYTES, Shape.square(8), "g1", 33_554_432)),
        Optional.empty());
  }

  @Test
  void csvIsQuotedAndHoldsNoFormula() {
    String expected =
        """
        format_version,threads,routine,suite,type,shape,collector,\
        contestant,metric,value,status,note\r
        1,2,gemm,custom,f32,TN:10x10x10,,,peak_gflops,100,ok,\r
        1,2,gemm,custom,f32,TN:10x10x10,,gatun,gflops,50,ok,\r
        1,2,gemm,custom,f32,TN:10x10x10,,gatun,peak_share,0.5,ok,\r
        1,2,gemm,custom,f32,TN:10x10x10,,gatun,ns_per_call,40,ok,\r
        1,2,gemm,custom,f32,TN:10x10x10,,"'=a,""b""\",gflops,,wrong,'@bad\r
        1,2,gemm,custom,f32,TN:10x10x10,,java,gflops,,skipped,slow\r
        1,2,gemm,custom,f32,TN:10x10x10,,ejml,gflops,,missing,"two
        lines"\r
        1,2,gemm,latency,f64,NN:8x8x8,g1,gatun,workspace_bytes,33554432,ok,\r
        """;
    assertEquals(expected, CsvFormat.render(report()));
  }

  @Test
  void jsonHoldsTheSetupAndEveryRound() {
    String expected =
        """
        {"format_version": 1, "started": "1970-01-01T00:00:00Z", "gatun_version": "0.1",
         "cpu": "chip", "processors": 4, "system": "os", "jvm": "vm", "kernel_set": "avx2",
         "threads": 2, "rounds": 2,
         "contestants": [
           {"contestant": "gatun", "status": "ok", "description": "d"},
           {"contestant": "=a,\\"b\\"", "status": "ok", "description": "d"},
           {"contestant": "java", "status": "ok", "description": "d"},
           {"contestant": "ejml", "status": "missing", "note": "two\\nlines"}],
         "cases": [
           {"suite": "custom", "routine": "gemm", "type": "f32", "shape": "TN:10x10x10",
            "flops": 2000, "peak_gflops": {"median": 100, "rounds": [100, 100]},
            "results": [
              {"contestant": "gatun", "status": "ok", "gflops": {"median": 50, "rounds": [60, 40]}},
              {"contestant": "=a,\\"b\\"", "status": "wrong", "note": "@bad"},
              {"contestant": "java", "status": "skipped", "note": "slow"}]}],
         "latency": [
           {"routine": "gemm", "type": "f64", "shape": "NN:8x8x8", "collector": "g1",
            "metric": "workspace_bytes", "value": 33554432}]}
        """;
    assertEquals(
        JsonParser.parseString(expected), JsonParser.parseString(JsonFormat.render(report())));
  }

  /** A million flops and 4,020,000 bytes in 200 microseconds. */
  private static Report memoryBound() {
    Lineup lineup = new Lineup(Map.of("gatun", new Described("d")), Map.of());
    CaseResult result =
        new CaseResult(
            Shape.parse("trsv:UT:1000"),
            ElementType.F64,
            new Samples(List.of(100.0)),
            Optional.of(new Bandwidth(new Samples(List.of(40.0)), new Samples(List.of(30.0)))),
            Map.of("gatun", new Outcome.Timed(new Samples(List.of(5.0)))));
    Optional<Path> lapack = Optional.of(Path.of("/l.so"));
    return new Report(
        new Setup(
            Instant.EPOCH,
            "0.1",
            "chip",
            4,
            "os",
            "vm",
            "avx2",
            1,
            1,
            lineup,
            Optional.empty(),
            lapack),
        List.of(new SuiteResult("level2", ElementType.F64, List.of(result))),
        List.of(),
        List.of(),
        Optional.empty());
  }

  @Test
  void csvGivesTheRoutineAndTheBandwidth() {
    assertEquals(
        List.of(
            "1,1,trsv,level2,f64,UT:1000,,,peak_gflops,100,ok,",
            "1,1,trsv,level2,f64,UT:1000,,,triad_gb_per_s,40,ok,",
            "1,1,trsv,level2,f64,UT:1000,,,plain_triad_gb_per_s,30,ok,",
            "1,1,trsv,level2,f64,UT:1000,,gatun,gflops,5,ok,",
            "1,1,trsv,level2,f64,UT:1000,,gatun,peak_share,0.05,ok,",
            "1,1,trsv,level2,f64,UT:1000,,gatun,ns_per_call,200000,ok,",
            "1,1,trsv,level2,f64,UT:1000,,gatun,gb_per_s,20.1,ok,",
            "1,1,trsv,level2,f64,UT:1000,,gatun,triad_share,0.5025,ok,"),
        CsvFormat.render(memoryBound()).lines().skip(1).toList());
  }

  @Test
  void jsonGivesTheRoutineAndTheBandwidth() {
    String expected =
        """
        [{"suite": "level2", "routine": "trsv", "type": "f64", "shape": "UT:1000",
          "flops": 1000000, "peak_gflops": {"median": 100, "rounds": [100]},
          "bytes": 4020000, "triad_gb_per_s": {"median": 40, "rounds": [40]},
          "plain_triad_gb_per_s": {"median": 30, "rounds": [30]},
          "results": [
            {"contestant": "gatun", "status": "ok", "gflops": {"median": 5, "rounds": [5]}}]}]
        """;
    JsonObject json = JsonParser.parseString(JsonFormat.render(memoryBound())).getAsJsonObject();
    assertEquals(JsonParser.parseString(expected), json.get("cases"));
    assertEquals("/l.so", json.get("lapack").getAsString());
  }

  @Test
  void tablesSayWhenACacheMayHoldACase() {
    Report report = memoryBound();
    StringWriter text = new StringWriter();
    new Tables(new PrintWriter(text), report.setup()).suite(report.suites().getFirst(), 1.05);
    String words = text.toString().replaceAll(" +", " ");
    for (String part :
        List.of(
            "trsv:UT:1000 4 30.0 40.0 20.1 50%",
            "gatun/triad: geometric mean 50%, worst 50% at trsv:UT:1000",
            "gatun/plain triad: geometric mean 67%",
            "--suite memory")) {
      assertTrue(words.contains(part), part + " is not in\n" + text);
    }
  }

  @Test
  void tablesHideNothing() {
    Report report = report();
    StringWriter text = new StringWriter();
    Tables tables = new Tables(new PrintWriter(text), report.setup());
    tables.heading(Map.of("lapack", "no file"));
    tables.suite(report.suites().getFirst(), 1.05);
    tables.latency(report.latency());
    String words = text.toString().replaceAll(" +", " ");
    for (String part :
        List.of(
            "ejml missing: two",
            "suite lapack left out: no file",
            "TN:10x10x10 100.0 50.0 50% WRONG skipped",
            "WRONG: " + AWKWARD_NAME + " at TN:10x10x10: @bad",
            "skipped: java: slow",
            "TN:10x10x10 40.0 WRONG skipped",
            "NN:8x8x8 g1 33554432")) {
      assertTrue(words.contains(part), part + " is not in\n" + text);
    }
  }
}
