package dev.gatun.cli.report;

import dev.gatun.cli.latency.Reading;
import dev.gatun.cli.race.SuiteResult;
import java.util.List;

/** All that one run found. */
public record Report(Setup setup, List<SuiteResult> suites, List<Reading> latency) {}
