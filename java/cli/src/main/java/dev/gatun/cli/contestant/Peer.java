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
  NUMPY,
  ONEDNN,
  NONE;

  /** Those that race on tensors. {@code --blas} may take their names. */
  static final List<Peer> ON_TENSORS = List.of(NUMPY, ONEDNN);

  /** Those that are made for small products. {@code --blas} may take their names. */
  public static final List<Peer> SPECIALISTS = List.of(LIBXSMM, EJML_FIXED, OJALGO);

  /** Returns the name of one of several copies of the peer, counted from 0. */
  public String numbered(int copy) {
    return copy == 0 ? toString() : this + "-" + (copy + 1);
  }

  /** Whether a contestant is this peer, or another interpreter's NumPy if this is NumPy. */
  public boolean isNamed(String name) {
    return name.matches(this + (this == NUMPY ? "(-\\d+)?" : ""));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
