package dev.gatun.cli.contestant;

import java.util.Locale;

/** What {@code --peers} can name. */
public enum Peer {
  OPENBLAS,
  NETLIB_JNI,
  NETLIB_VECTOR,
  EJML,
  JAVA,
  NONE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
