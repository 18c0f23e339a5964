package dev.gatun.cli.contestant;

import java.util.List;
import java.util.Locale;

/** What {@code --peers} can name. */
public enum Peer {
  OPENBLAS,
  NETLIB_JNI,
  NETLIB_VECTOR,
  LIBXSMM,
  EJML,
  EJML_FIXED,
  OJALGO,
  JAVA,
  NONE;

  /** Those that are made for small products. {@code --blas} may take their names. */
  public static final List<Peer> SPECIALISTS = List.of(LIBXSMM, EJML_FIXED, OJALGO);

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
