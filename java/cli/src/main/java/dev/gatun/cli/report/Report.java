package dev.gatun.cli.report;

import dev.gatun.cli.latency.AgentStartUp;
import dev.gatun.cli.latency.Generation;
import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.race.CaseResult;
import dev.gatun.cli.race.SuiteResult;
import java.util.List;
import java.util.Optional;

/** All that one run found. */
public record Report(
    Setup setup,
    List<SuiteResult> suites,
    List<Generation> generation,
    List<Reading> latency,
    Optional<AgentStartUp> agent) {
  /** Whether any result was wrong. */
  public boolean anyWrong() {
    return suites.stream().flatMap(suite -> suite.cases().stream()).anyMatch(CaseResult::anyWrong)
        || generation.stream().anyMatch(Generation::isWrong);
  }
}
