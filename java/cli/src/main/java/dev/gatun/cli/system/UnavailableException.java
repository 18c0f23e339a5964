package dev.gatun.cli.system;

/** A library cannot be used here. The message says why. */
public final class UnavailableException extends Exception {
  private static final long serialVersionUID = 1;

  public UnavailableException(String reason) {
    super(reason);
  }
}
