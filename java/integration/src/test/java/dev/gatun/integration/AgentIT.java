package dev.gatun.integration;

import static dev.gatun.integration.AgentJvm.AGENT;
import static dev.gatun.integration.AgentJvm.F2J;
import static dev.gatun.integration.AgentJvm.FOMMIL;
import static dev.gatun.integration.AgentJvm.JAVACPP;
import static dev.gatun.integration.AgentJvm.NETLIB;
import static dev.gatun.integration.AgentJvm.PROBES;
import static dev.gatun.integration.AgentJvm.SMILE;
import static dev.gatun.integration.AgentJvm.join;
import static dev.gatun.integration.AgentJvm.notices;
import static dev.gatun.integration.AgentJvm.version;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertLinesMatch;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.integration.probe.CountedLoops;
import dev.gatun.integration.probe.Crowd;
import dev.gatun.integration.probe.Loaders;
import dev.gatun.integration.probe.Probe;
import dev.gatun.integration.probe.Recurring;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The agent takes over, and says so once, wherever a program keeps its libraries. */
class AgentIT {
  private static final String[] ALL = {"netlib", "fommil", "smile", "f2j"};

  @TempDir Path folder;

  @Test
  @Tag("jar")
  void allThreeFactoriesGiveGatunAndOneLineIsPrinted() throws Exception {
    String[] factories = {"netlib-native", "netlib-java", "netlib"};
    Outcome outcome = new AgentJvm(folder, NETLIB).with(AGENT).run(Probe.class, factories);
    assertServed(outcome, factories);
    // The other two lines are netlib's own.
    assertLinesMatch(
        List.of("gatun: .*", ".*InstanceBuilder.*", "INFO: Using dev.gatun.dropin.NetlibBlas"),
        outcome.err().lines().toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"3.0.1", "3.0.2", "3.0.3", "3.0.4"})
  void takesOverOlderNetlibs(String number) throws Exception {
    assertServes(
        new AgentJvm(folder, version("blas-" + number), F2J).with(AGENT, "-Xverify:all"),
        "netlib",
        "netlib-java",
        "netlib-native");
  }

  @Test
  void takesOverSmile4() throws Exception {
    assertServes(new AgentJvm(folder, version("smile-base-4.4.0"), JAVACPP).with(AGENT), "smile");
  }

  @Test
  void takesOverSmile2WithoutJavaCpp() throws Exception {
    assertServes(new AgentJvm(folder, version("smile-math-2.6.0")).with(AGENT), "smile");
  }

  @Test
  void takesOverWithoutF2jOrJavaCpp() throws Exception {
    assertServes(
        new AgentJvm(folder, NETLIB, FOMMIL, SMILE).with(AGENT), "netlib", "fommil", "smile");
  }

  @Test
  void takesOverWhenNetlibMayNotUseNativeCode() throws Exception {
    assertServes(
        new AgentJvm(folder, NETLIB).with(AGENT, "-Ddev.ludovic.netlib.blas.allowNative=false"),
        "netlib",
        "netlib-java");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theOrderOfTheClassPathDoesNotMatter(boolean gatunFirst) throws Exception {
    List<Path> path = List.of(Build.JAR, Build.DROP_IN, NETLIB, FOMMIL, F2J, SMILE, JAVACPP);
    Path[] ordered = (gatunFirst ? path : path.reversed()).toArray(Path[]::new);
    assertServes(new AgentJvm(folder, ordered).with(AGENT, "-Xverify:all"), ALL);
  }

  @Test
  void takesOverLibrariesOnTheModulePathBesideGatunItself() throws Exception {
    String modules = join(List.of(Build.JAR, NETLIB, FOMMIL, F2J, SMILE, JAVACPP));
    assertServes(
        new AgentJvm(folder).with(AGENT, "-p", modules, "--add-modules", "ALL-MODULE-PATH"), ALL);
  }

  @Test
  void theFlagMayBeGivenTwice() throws Exception {
    Path copy = Files.copy(Build.DROP_IN, folder.resolve("copy.jar"));
    assertServes(
        AgentJvm.withAllLibraries(folder)
            .withVariable("JAVA_TOOL_OPTIONS", AGENT)
            .with(AGENT, "-javaagent:" + copy),
        ALL);
  }

  /** Each loader has a copy of the drop-in too, as an application's fat jar may. */
  @ParameterizedTest
  @CsvSource({"isolated, false", "child-first, false", "child-first, true"})
  void servesSeveralClassLoadersAndLetsThemGo(String kind, boolean parentHasLibraries)
      throws Exception {
    AgentJvm jvm = parentHasLibraries ? AgentJvm.withAllLibraries(folder) : new AgentJvm(folder);
    String path =
        join(List.of(PROBES, Build.DROP_IN, version("blas-3.0.4"), FOMMIL, F2J, SMILE, JAVACPP));
    String[] arguments =
        Stream.concat(Stream.of(kind, path), Stream.of(ALL)).toArray(String[]::new);
    Outcome outcome = jvm.with(AGENT, "-Xverify:all").run(Loaders.class, arguments);
    assertServed(outcome, repeated(Loaders.COUNT, ALL));
  }

  @Test
  void manyThreadsMayBeTheFirst() throws Exception {
    String[] callers = repeated(4, "netlib", "netlib-java", "netlib-native", "fommil", "smile");
    Outcome outcome =
        AgentJvm.withAllLibraries(folder)
            .with(AGENT, "-XX:ActiveProcessorCount=2")
            .run(Crowd.class, callers);
    assertEquals(
        Stream.concat(Stream.of(callers).map(AgentIT::servedLine), Stream.of("1")).toList(),
        outcome.out().lines().toList());
    assertEquals(3, notices(outcome).size(), outcome::toString);
  }

  @ParameterizedTest
  @CsvSource({"1, 8", "'', 1"})
  void startsNoThreadWhereOneIsAllowed(String openMp, int processors) throws Exception {
    Outcome outcome =
        new AgentJvm(folder, NETLIB)
            .with(AGENT, "-XX:ActiveProcessorCount=" + processors)
            .withVariable("OMP_NUM_THREADS", openMp)
            .run(Crowd.class, repeated(8, "netlib"));
    assertEquals("0", outcome.out().lines().toList().getLast());
    assertLinesMatch(List.of(".* on 1 thread"), notices(outcome));
  }

  /** As in the core's SafepointTest, the JVM gives up on a safepoint that never comes. */
  @Test
  void aCountedLoopOfSmallCallsLetsTheCollectorRun() throws Exception {
    Outcome outcome =
        new AgentJvm(folder, NETLIB, F2J)
            .with(AGENT, "-XX:TieredStopAtLevel=4", "-Xbatch", "-XX:InlineSmallCode=100000")
            .with("-XX:+UnlockDiagnosticVMOptions", "-XX:-CreateCoredumpOnCrash")
            .with("-XX:+SafepointTimeout", "-XX:SafepointTimeoutDelay=20000")
            .with("-XX:+AbortVMOnSafepointTimeout")
            .run(CountedLoops.class);
    assertEquals(Collections.nCopies(4, "collected meanwhile"), outcome.out().lines().toList());
  }

  @Test
  void aRecurringProductMovesToGeneratedCode() throws Exception {
    Outcome outcome =
        new AgentJvm(folder, NETLIB, F2J).with(AGENT, "-Dgatun.verbose=true").run(Recurring.class);
    assertEquals("44000.0 50000.0", outcome.out().strip());
    assertTrue(outcome.err().contains("kernels generated: 2, hits: 2002,"), outcome.err());
  }

  @Test
  void aProgramWithoutBlasLoadsTwoClassesAndHearsNothing() throws Exception {
    Outcome outcome =
        AgentJvm.withAllLibraries(folder).with(AGENT, "-Xlog:class+load::none").run(Probe.class);
    outcome.assertSilentSuccess();
    assertEquals(
        List.of("dev.gatun.dropin.agent.Agent", "dev.gatun.dropin.agent.Transformer"),
        outcome
            .out()
            .lines()
            .filter(line -> line.startsWith("dev.gatun.dropin"))
            .map(line -> line.substring(0, line.indexOf(' ')))
            .toList());
  }

  @Test
  void warnsOfOptionsAndGoesOn() throws Exception {
    Outcome outcome = new AgentJvm(folder, NETLIB).with(AGENT + "=fast").run(Probe.class, "netlib");
    assertLinesMatch(List.of(".*warning.*\"fast\"", ".* took over .*"), notices(outcome));
    assertTrue(outcome.out().startsWith(servedLine("netlib")));
  }

  private static void assertServes(AgentJvm jvm, String... libraries) throws Exception {
    assertServed(jvm.run(Probe.class, libraries), libraries);
  }

  /** F2J gets no line of its own after another library's. */
  private static void assertServed(Outcome outcome, String... libraries) {
    assertEquals(
        Stream.of(libraries).map(AgentIT::servedLine).toList(),
        outcome.out().lines().toList(),
        outcome::toString);
    assertLinesMatch(
        Stream.of(libraries)
            .filter(library -> !library.equals("f2j"))
            .map(library -> library.startsWith("netlib") ? "ludovic" : library)
            .distinct()
            .map(name -> "gatun: .* took over \\S*" + name + "\\S*\\.BLAS with \\w+ kernels, on .*")
            .toList(),
        notices(outcome));
  }

  private static String servedLine(String library) {
    return switch (library) {
          case "fommil" -> "dev.gatun.dropin.FommilBlas";
          case "smile" -> "dev.gatun.dropin.SmileBlas";
          case "f2j" -> "org.netlib.blas.Dgemm";
          default -> "dev.gatun.dropin.NetlibBlas";
        }
        + " 125000";
  }

  private static String[] repeated(int times, String... libraries) {
    return Collections.nCopies(times, libraries).stream()
        .flatMap(Stream::of)
        .toArray(String[]::new);
  }
}
