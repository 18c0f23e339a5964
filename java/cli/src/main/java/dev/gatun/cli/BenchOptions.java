package dev.gatun.cli;

import dev.gatun.cli.contestant.Lapack;
import dev.gatun.cli.contestant.OpenBlasCore;
import dev.gatun.cli.contestant.Peer;
import dev.gatun.cli.contestant.UserBlas;
import dev.gatun.cli.problem.Convolution;
import dev.gatun.cli.problem.DropInCases;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Family;
import dev.gatun.cli.problem.ImageOrder;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.problem.Shape;
import dev.gatun.cli.problem.Suite;
import dev.gatun.cli.report.Destination;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code gatun bench}. Each one is a promise: add few, and remove none. */
final class BenchOptions {
  private static final int MOST_ROUNDS = 1000;

  private static final List<Peer> USUAL_PEERS =
      List.of(Peer.OPENBLAS, Peer.NETLIB_VECTOR, Peer.EJML, Peer.JAVA);

  private static final String AGENT = "agent";

  static final String SCALING_NEEDS_THREADS = "the scaling suite needs --threads 2 or more";

  @Option(
      names = "--suite",
      split = ",",
      paramLabel = "NAME",
      description =
          "Suites to run: ${COMPLETION-CANDIDATES}. Default: quick, unless --shapes is given.")
  List<Suite> suites = new ArrayList<>();

  @Option(
      names = "--shapes",
      split = ",",
      paramLabel = "SHAPE",
      description =
          "Your own cases. For gemm, N or MxNxK with optional transposes: 512, TN:32x32x20000."
              + " For another routine, its name, optional flags and N: dot:100, trsm:RUT:300."
              + " A batch adds its count, and a sparse product its percentage of zeros:"
              + " batch:8x4x8:1000, gtsv:64:100000, csr:512:95."
              + " On tensors: einsum:ij.jk-ik:500, conv:1x56x56x64:128:3, softmax:32x1000.")
  List<Shape> shapes = new ArrayList<>();

  @Option(
      names = "--routines",
      split = ",",
      paramLabel = "NAME",
      description =
          "In the dropin suite, only these routines, such as ddot,sgemv; agent is its start-up.")
  List<String> routines = new ArrayList<>();

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      description = "In the dropin suite, these sizes in place of its own.")
  List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--batch",
      paramLabel = "N",
      description = "In the conv suite, the images in a batch. Default: 1.")
  @Nullable Integer batch;

  @Option(
      names = "--image-format",
      paramLabel = "FORMAT",
      description = "In the conv suite, nhwc or nchw. Default: nhwc.")
  @Nullable ImageOrder imageOrder;

  @Option(
      names = "--type",
      split = ",",
      paramLabel = "TYPE",
      defaultValue = "f64,f32",
      description = "Element types. Default: ${DEFAULT-VALUE}.")
  List<ElementType> types = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for Gatun, the native peers and the peak. Default: ${DEFAULT-VALUE}.")
  int threads = 1;

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      description =
          "Who races Gatun: ${COMPLETION-CANDIDATES}. Default: those that suit each suite.")
  List<Peer> peers = new ArrayList<>();

  @Option(
      names = "--blas",
      paramLabel = "NAME=PATH",
      description =
          "Add a BLAS with the Fortran names, at least dgemm_ or sgemm_. May be repeated.")
  List<UserBlas> libraries = new ArrayList<>();

  @Option(
      names = "--python",
      paramLabel = "COMMAND",
      description = "The interpreter whose NumPy races. May be repeated. Default: python3.")
  List<String> pythons = new ArrayList<>();

  @Option(
      names = "--lapack",
      paramLabel = "FILE",
      description = "The reference LAPACK, for getrf and potrf. Default: ${DEFAULT-VALUE}.")
  Path lapack = Path.of(Lapack.DEBIAN_FILE);

  @Option(
      names = "--openblas-core",
      paramLabel = "CORE",
      description =
          "Hold OpenBLAS to these kernels: ${COMPLETION-CANDIDATES}."
              + " GATUN_ISA does the same for Gatun.")
  @Nullable OpenBlasCore openBlasCore;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Timed rounds for each case. Default: ${DEFAULT-VALUE}.")
  int rounds = 7;

  @Option(names = "--csv", paramLabel = "FILE", description = "Also write the results as CSV.")
  @Nullable Destination csv;

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Also write the results as JSON, with every round.")
  @Nullable Destination json;

  /** Describes what is wrong with the options beyond their syntax, if anything is. */
  Optional<String> findMistake() {
    int processors = Runtime.getRuntime().availableProcessors();
    if (threads < 1 || threads > processors) {
      return Optional.of(
          "--threads must be from 1 to the " + processors + " processors here, not " + threads);
    }
    if (rounds < 1 || rounds > MOST_ROUNDS) {
      return Optional.of("--rounds must be from 1 to " + MOST_ROUNDS + ", not " + rounds);
    }
    if (suites.contains(Suite.SCALING) && threads < 2) {
      return Optional.of(SCALING_NEEDS_THREADS);
    }
    if (peers.contains(Peer.NONE) && peers.size() > 1) {
      return Optional.of("--peers cannot name both none and a peer");
    }
    if (libraries.stream().map(UserBlas::name).distinct().count() < libraries.size()) {
      return Optional.of("each --blas needs a name of its own");
    }
    if (csv != null && csv.equals(json)) {
      return Optional.of("--csv and --json name the same file");
    }
    return findConvMistake().or(this::findDropInMistake);
  }

  private Optional<String> findConvMistake() {
    if ((batch != null || imageOrder != null) && !chosenSuites().contains(Suite.CONV)) {
      return Optional.of("--batch and --image-format need --suite conv");
    }
    if (batch != null && batch < 1) {
      return Optional.of("--batch must be at least 1");
    }
    try {
      chosenSuites().forEach(this::shapesOf);
    } catch (IllegalArgumentException e) {
      return Optional.of("--batch is " + e.getMessage());
    }
    return Optional.empty();
  }

  /** Returns a suite's cases under these options. */
  List<Shape> shapesOf(Suite suite) {
    ImageOrder order = Objects.requireNonNullElse(imageOrder, ImageOrder.NHWC);
    int images = Objects.requireNonNullElse(batch, 1);
    return suite.shapes().stream()
        .map(
            shape ->
                shape.tensorCase() instanceof Convolution layer
                    ? new Shape(Routine.CONV, layer.on(order, images))
                    : shape)
        .toList();
  }

  /** The conv suite's goals and its peer are in f32, so it has f64 only if that stands alone. */
  List<ElementType> typesIn(Suite suite) {
    return suite == Suite.CONV && types.contains(ElementType.F32)
        ? List.of(ElementType.F32)
        : types.stream().distinct().toList();
  }

  /** Returns the interpreters whose NumPy any race of the run needs. */
  List<String> interpreters() {
    if (!allPeers().contains(Peer.NUMPY)) {
      return List.of();
    }
    return pythons.isEmpty() ? List.of("python3") : pythons;
  }

  private Stream<String> namesOf(Peer peer) {
    return IntStream.range(0, peer == Peer.NUMPY ? Math.max(1, pythons.size()) : 1)
        .mapToObj(peer::numbered);
  }

  private Optional<String> findDropInMistake() {
    if (!wantsDropIn() && !(routines.isEmpty() && sizes.isEmpty())) {
      return Optional.of("--routines and --sizes need --suite dropin");
    }
    if (sizes.stream().anyMatch(size -> size < 1)) {
      return Optional.of("--sizes must be at least 1");
    }
    List<String> known = DropInCases.names();
    for (String name : routines) {
      if (!name.equals(AGENT) && !known.contains(name)) {
        return Optional.of("--routines takes " + AGENT + " or one of " + known + ", not " + name);
      }
    }
    try {
      if (!wantsDropInRaces() && !routines.stream().allMatch(AGENT::equals)) {
        return Optional.of("--type leaves out every routine of --routines");
      }
    } catch (IllegalArgumentException e) {
      return Optional.of("one of --sizes is " + e.getMessage());
    }
    return Optional.empty();
  }

  private boolean wantsDropIn() {
    return chosenSuites().contains(Suite.DROPIN);
  }

  List<Shape> dropInShapes(ElementType type) {
    return wantsDropIn() ? DropInCases.of(type, routines, sizes) : List.of();
  }

  boolean wantsDropInRaces() {
    return types.stream().mapToInt(type -> dropInShapes(type).size()).sum() > 0;
  }

  boolean wantsAgent() {
    return wantsDropIn() && (routines.contains(AGENT) || (routines.isEmpty() && sizes.isEmpty()));
  }

  List<Suite> chosenSuites() {
    return suites.isEmpty() && shapes.isEmpty() ? List.of(Suite.QUICK) : Suite.expand(suites);
  }

  List<Shape> ownShapes() {
    return shapes.stream().distinct().toList();
  }

  /** Returns the peers that any race of the run needs. */
  List<Peer> allPeers() {
    return Stream.concat(
            shapes.stream().flatMap(shape -> peersIn(Suite.QUICK, shape.routine()).stream()),
            chosenSuites().stream()
                .flatMap(s -> s.shapes().stream().flatMap(c -> peersIn(s, c.routine()).stream())))
        .distinct()
        .toList();
  }

  /** Returns the names of the peers and the added libraries that race in a routine of a suite. */
  List<String> rivalsIn(Suite suite, Routine routine) {
    boolean fortran = routine.family() == Family.BLAS || routine == Routine.GTSV;
    return Stream.concat(
            peersIn(suite, routine).stream().flatMap(this::namesOf),
            libraries.stream().filter(_ -> fortran).map(UserBlas::name))
        .toList();
  }

  private List<Peer> peersIn(Suite suite, Routine routine) {
    if (routine.family() == Family.BLAS && !peers.isEmpty()) {
      return peers;
    }
    List<Peer> suitable =
        switch (routine) {
          case KERNEL, BATCH, BATCH_LIST, BATCH_REDUCE -> List.of(Peer.LIBXSMM);
          case CSR -> List.of(Peer.EJML);
          case GTSV -> List.of(Peer.OPENBLAS);
          case CONV -> List.of(Peer.ONEDNN);
          case EINSUM, ADD, MULTIPLY, RELU, EXP, LOG, TANH, SUM, MAX, ARGMAX, SOFTMAX ->
              // That suite's yardstick is the triad, and its copies would take most of its time.
              suite == Suite.ELEMENTWISE && peers.isEmpty() ? List.of() : List.of(Peer.NUMPY);
          case GENERATE, SPARSE_KERNEL -> List.of();
          default ->
              suite == Suite.SMALL
                  ? Stream.concat(USUAL_PEERS.stream(), Peer.SPECIALISTS.stream()).toList()
                  : USUAL_PEERS;
        };
    return suitable.stream().filter(peer -> peers.isEmpty() || peers.contains(peer)).toList();
  }

  /** Returns the shapes whose kernels are timed as they are generated. */
  List<Shape> generatedShapes() {
    return allShapes().filter(shape -> shape.routine() == Routine.GENERATE).distinct().toList();
  }

  boolean wantsRaces() {
    return allShapes().anyMatch(shape -> shape.routine() != Routine.GENERATE);
  }

  boolean wantsLatency() {
    return chosenSuites().contains(Suite.LATENCY);
  }

  /** Returns the reference LAPACK, if a case needs it and it is there. */
  Optional<Path> lapackFile() {
    boolean needed = allShapes().anyMatch(shape -> shape.routine().isLapack());
    return Optional.of(lapack.toAbsolutePath()).filter(file -> needed && Files.isRegularFile(file));
  }

  /** Returns the ratio to OpenBLAS that Gatun aims for under these options. */
  double goal(Suite suite, ElementType type) {
    if (openBlasCore != null || suite == Suite.LAPACK) {
      return 1.0;
    }
    return switch (suite) {
      case LEVEL1, LEVEL2, MEMORY -> 1.05;
      case LEVEL3 -> threads == 1 ? 1.35 : 1.05;
      default -> threads == 1 && type == ElementType.F64 ? 1.15 : 1.05;
    };
  }

  private Stream<Shape> allShapes() {
    return Stream.concat(
        shapes.stream(), chosenSuites().stream().flatMap(suite -> suite.shapes().stream()));
  }
}
