package dev.gatun.cli.race;

import dev.gatun.cli.problem.ElementType;
import java.util.List;

/** The races of one suite in one type. */
public record SuiteResult(String suite, ElementType type, List<CaseResult> cases) {}
