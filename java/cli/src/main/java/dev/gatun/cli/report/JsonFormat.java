package dev.gatun.cli.report;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.gatun.cli.contestant.Lineup;
import dev.gatun.cli.latency.AgentStartUp;
import dev.gatun.cli.latency.Generation;
import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.race.CaseResult;
import dev.gatun.cli.race.Outcome;
import dev.gatun.cli.race.Samples;
import dev.gatun.cli.race.SuiteResult;

/** A report as JSON. Every key is spelt out here, so that renaming a field cannot change a file. */
public final class JsonFormat {
  private static final int VERSION = 1;

  private JsonFormat() {}

  /** Returns the whole file. */
  public static String render(Report report) {
    Setup setup = report.setup();
    JsonObject json = new JsonObject();
    json.addProperty("format_version", VERSION);
    json.addProperty("started", setup.started().toString());
    json.addProperty("gatun_version", setup.version());
    json.addProperty("cpu", setup.cpu());
    json.addProperty("processors", setup.processors());
    json.addProperty("system", setup.system());
    json.addProperty("jvm", setup.jvm());
    json.addProperty("kernel_set", setup.kernelSet());
    json.addProperty("threads", setup.threads());
    json.addProperty("rounds", setup.rounds());
    setup.lapack().ifPresent(file -> json.addProperty("lapack", file.toString()));

    json.add("contestants", contestants(setup.lineup()));
    setup.dropIn().ifPresent(lineup -> json.add("dropin_contestants", contestants(lineup)));

    JsonArray cases = new JsonArray();
    for (SuiteResult suite : report.suites()) {
      suite.cases().forEach(result -> cases.add(race(suite, result)));
    }
    json.add("cases", cases);

    if (!report.generation().isEmpty()) {
      JsonArray generation = new JsonArray();
      report.generation().forEach(result -> generation.add(generation(result)));
      json.add("generation", generation);
    }

    JsonArray latency = new JsonArray();
    report.latency().forEach(reading -> latency.add(reading(reading)));
    json.add("latency", latency);
    report.agent().ifPresent(agent -> json.add("agent_start_up", startUp(agent)));
    return new GsonBuilder().setPrettyPrinting().create().toJson(json) + "\n";
  }

  private static JsonArray contestants(Lineup lineup) {
    JsonArray contestants = new JsonArray();
    lineup
        .present()
        .forEach(
            (name, contestant) -> {
              JsonObject entry = standing(name, Status.OK);
              entry.addProperty("description", contestant.description());
              contestants.add(entry);
            });
    lineup
        .missing()
        .forEach((name, reason) -> contestants.add(standing(name, Status.missing(reason))));
    return contestants;
  }

  private static JsonArray startUp(AgentStartUp agent) {
    JsonArray results = new JsonArray();
    agent
        .byName()
        .forEach(
            (name, millis) -> {
              JsonObject entry = standing(name, Status.OK);
              entry.add("process_ms", samples(millis));
              results.add(entry);
            });
    return results;
  }

  private static JsonObject race(SuiteResult suite, CaseResult result) {
    JsonObject json = new JsonObject();
    json.addProperty("suite", suite.suite());
    json.addProperty("routine", result.shape().routine().toString());
    json.addProperty("type", suite.type().toString());
    json.addProperty("shape", result.shape().withoutRoutine());
    json.addProperty("flops", (long) result.shape().flops());
    json.add("peak_gflops", samples(result.peak()));
    result
        .triad()
        .ifPresent(
            triad -> {
              json.addProperty("bytes", result.shape().traffic(result.type()));
              json.add("triad_gb_per_s", samples(triad.best()));
              json.add("plain_triad_gb_per_s", samples(triad.plain()));
            });
    JsonArray results = new JsonArray();
    result
        .outcomes()
        .forEach(
            (name, outcome) -> {
              JsonObject entry = standing(name, Status.of(outcome));
              if (outcome instanceof Outcome.Timed(Samples gflops)) {
                entry.add("gflops", samples(gflops));
              }
              if (result.implementations().containsKey(name)) {
                entry.addProperty("implementation", result.implementations().get(name));
              }
              results.add(entry);
            });
    json.add("results", results);
    return json;
  }

  private static JsonObject generation(Generation result) {
    JsonObject json = standing(Lineup.GATUN, result.failure().map(Status::of).orElse(Status.OK));
    json.addProperty("type", result.type().toString());
    json.addProperty("shape", result.shape().withoutRoutine());
    if (result.failure().isEmpty()) {
      json.add("generate_us", samples(result.micros()));
    }
    return json;
  }

  private static JsonObject reading(Reading reading) {
    JsonObject json = new JsonObject();
    json.addProperty("routine", reading.shape().routine().toString());
    json.addProperty("type", Reading.TYPE.toString());
    json.addProperty("shape", reading.shape().withoutRoutine());
    json.addProperty("collector", reading.collector());
    json.addProperty("metric", reading.metric().toString());
    json.addProperty("value", reading.value());
    return json;
  }

  private static JsonObject standing(String contestant, Status status) {
    JsonObject json = new JsonObject();
    json.addProperty("contestant", contestant);
    json.addProperty("status", status.word());
    if (!status.note().isEmpty()) {
      json.addProperty("note", status.note());
    }
    return json;
  }

  private static JsonObject samples(Samples samples) {
    JsonArray rounds = new JsonArray();
    samples.values().forEach(rounds::add);
    JsonObject json = new JsonObject();
    json.addProperty("median", samples.median());
    json.add("rounds", rounds);
    return json;
  }
}
