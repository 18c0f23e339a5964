package dev.gatun.cli.contestant;

import dev.gatun.cli.system.UnavailableException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who races, in the order of the table's columns.
 *
 * @param present the contestants, by name
 * @param missing why each of the others could not be loaded, by name
 */
public record Lineup(Map<String, Contestant> present, Map<String, String> missing) {
  public static final String GATUN = "gatun";

  @FunctionalInterface
  private interface Loader {
    Contestant load() throws UnavailableException;
  }

  /**
   * Loads Gatun and the chosen peers. Native libraries keep their settings for the process's life.
   */
  public static Lineup load(
      List<Peer> peers, List<UserBlas> added, int threads, @Nullable OpenBlasCore core) {
    OpenBlas.chooseKernels(core);
    Netlib.configure(peers.contains(Peer.NETLIB_JNI));
    Loader openBlas = () -> OpenBlas.load(threads, core);

    // Native libraries load before netlib does, which would open OpenBLAS with default settings
    // and could let its symbols stand in for another library's.
    Map<String, Loader> loaders = new LinkedHashMap<>();
    loaders.put(GATUN, GatunContestant::new);
    if (peers.contains(Peer.OPENBLAS)) {
      loaders.put(Peer.OPENBLAS.toString(), openBlas);
    }
    for (UserBlas blas : added) {
      loaders.put(
          blas.name(),
          () -> new FortranBlas(FortranBlas.load(blas.file(), threads), blas.file().toString()));
    }
    for (Peer peer : peers.stream().sorted().toList()) {
      switch (peer) {
        case NETLIB_JNI -> loaders.put(peer.toString(), () -> Netlib.jni(openBlas.load()));
        case NETLIB_VECTOR -> loaders.put(peer.toString(), Netlib::vector);
        case EJML -> loaders.put(peer.toString(), Ejml::new);
        case JAVA -> loaders.put(peer.toString(), PlainJava::new);
        case OPENBLAS, NONE -> {}
      }
    }
    return loadAll(loaders);
  }

  private static Lineup loadAll(Map<String, Loader> loaders) {
    Map<String, Contestant> present = new LinkedHashMap<>();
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
    return new Lineup(Collections.unmodifiableMap(present), Collections.unmodifiableMap(missing));
  }
}
