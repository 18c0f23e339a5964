package dev.gatun.cli.contestant;

import dev.gatun.Gatun;
import dev.gatun.cli.problem.Family;
import dev.gatun.cli.problem.Routine;
import dev.gatun.cli.system.Installation;
import dev.gatun.cli.system.Libc;
import dev.gatun.cli.system.UnavailableException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * Who races, in the order of the table's columns.
 *
 * @param present the contestants, by name
 * @param missing why each of the others could not be loaded, by name
 */
public record Lineup(Map<String, Contestant> present, Map<String, String> missing) {
  public static final String GATUN = "gatun";

  /** Gatun on one thread, which races in the scaling suite alone. */
  public static final String SERIAL = "gatun-serial";

  /** Gatun's dense product on a sparse case's zeros and all. */
  public static final String DENSE = "gatun-dense";

  /** Gatun's matrix products of the sizes that an einsum reduces to. */
  public static final String GEMM = "gatun-gemm";

  @FunctionalInterface
  interface Loader {
    Contestant load() throws UnavailableException;
  }

  /**
   * Loads Gatun and the chosen peers. Native libraries keep their settings for the process's life.
   *
   * @param lapack the reference LAPACK, or null if no case needs it
   */
  public static Lineup load(
      List<Peer> peers,
      List<UserBlas> added,
      int threads,
      @Nullable OpenBlasCore core,
      @Nullable Path lapack) {
    OpenBlas.chooseKernels(core);
    Netlib.configure(peers.contains(Peer.NETLIB_JNI));

    // Native libraries load before netlib does, which would open OpenBLAS with default settings
    // and could let its symbols stand in for another library's.
    Map<String, Loader> loaders = new LinkedHashMap<>();
    if (peers.contains(Peer.OPENBLAS)) {
      loaders.put(Peer.OPENBLAS.toString(), () -> under(lapack, OpenBlas.load(threads, core)));
    }
    for (UserBlas blas : added) {
      loaders.put(
          blas.name(),
          () ->
              under(
                  lapack,
                  new FortranBlas(FortranBlas.load(blas.file(), threads), blas.file().toString())));
    }
    // After the user's libraries, or one that needs a libblas.so.3 would be given Gatun's.
    loaders.put(GATUN, () -> gatun(lapack, threads));
    for (Peer peer : peers.stream().sorted().toList()) {
      switch (peer) {
        case NETLIB_JNI ->
            loaders.put(peer.toString(), () -> Netlib.jni(OpenBlas.load(threads, core)));
        case NETLIB_VECTOR -> loaders.put(peer.toString(), Netlib::vector);
        case EJML -> loaders.put(peer.toString(), Ejml::new);
        case LIBXSMM -> loaders.putIfAbsent(peer.toString(), Libxsmm::load);
        case EJML_FIXED -> loaders.putIfAbsent(peer.toString(), EjmlFixed::new);
        case OJALGO -> loaders.putIfAbsent(peer.toString(), OjAlgo::new);
        case JAVA -> loaders.put(peer.toString(), PlainJava::new);
        case ONEDNN -> loaders.putIfAbsent(peer.toString(), () -> OneDnn.load(threads));
        case OPENBLAS, NUMPY, NONE -> {}
      }
    }
    return loadAll(loaders);
  }

  /** Returns this lineup with the NumPy of each interpreter. */
  public Lineup withNumPy(List<String> interpreters, int threads, @Nullable OpenBlasCore core) {
    Map<String, Loader> loaders = new LinkedHashMap<>();
    present.forEach((name, contestant) -> loaders.put(name, () -> contestant));
    missing.forEach(
        (name, reason) ->
            loaders.put(
                name,
                () -> {
                  throw new UnavailableException(reason);
                }));
    for (int i = 0; i < interpreters.size(); i++) {
      String interpreter = interpreters.get(i);
      loaders.putIfAbsent(Peer.NUMPY.numbered(i), () -> NumPy.load(interpreter, threads, core));
    }
    return loadAll(loaders);
  }

  /** Returns Gatun, those of these that are present, and any product of its own that is a rival. */
  public Map<String, Contestant> select(List<String> rivals, Routine routine) {
    Map<String, Contestant> chosen = new LinkedHashMap<>();
    chosen.put(GATUN, Objects.requireNonNull(present.get(GATUN)));
    if (routine == Routine.EINSUM) {
      chosen.put(GEMM, new GatunGemm());
    }
    if (routine.family() == Family.SPARSE) {
      chosen.put(DENSE, new GatunDense());
    }
    present.forEach(
        (name, contestant) -> {
          if (rivals.contains(name)) {
            chosen.put(name, contestant);
          }
        });
    return chosen;
  }

  /** Returns Gatun and Gatun on one thread. */
  public Map<String, Contestant> forScaling() {
    Contestant gatun = Objects.requireNonNull(present.get(GATUN));
    Map<String, Contestant> both = new LinkedHashMap<>();
    both.put(GATUN, gatun);
    both.put(SERIAL, new OnOneThread(gatun));
    return both;
  }

  private static Contestant under(@Nullable Path lapack, FortranBlas blas) {
    return lapack == null ? blas : UnderLapack.of(blas, blas::library, lapack);
  }

  private static Contestant gatun(@Nullable Path lapack, int threads) {
    if (lapack == null) {
      return new GatunContestant();
    }
    // libblas.so.3 sees no system property.
    Libc.setenv("GATUN_ISA", Gatun.kernelSet());
    Path libblas = Installation.besideJar("libblas/libblas.so.3");
    return UnderLapack.of(new GatunContestant(), () -> FortranBlas.load(libblas, threads), lapack);
  }

  static Lineup loadAll(Map<String, Loader> loaders) {
    SequencedMap<String, Contestant> present = new LinkedHashMap<>();
    Map<String, String> missing = new LinkedHashMap<>();
    loaders.forEach(
        (name, loader) -> {
          try {
            present.put(name, loader.load());
          } catch (UnavailableException e) {
            missing.put(name, String.valueOf(e.getMessage()));
          } catch (LinkageError e) {
            missing.put(name, e.toString());
          }
        });
    present.putFirst(GATUN, Objects.requireNonNull(present.get(GATUN)));
    return new Lineup(Collections.unmodifiableMap(present), Collections.unmodifiableMap(missing));
  }
}
