package dev.gatun.cli.contestant;

import java.util.Locale;

/** The kernels that OpenBLAS can be held to. It does not check that the CPU can run them. */
public enum OpenBlasCore {
  NEHALEM("portable"),
  HASWELL("avx2"),
  ZEN("avx2"),
  SKYLAKEX("avx512"),
  COOPERLAKE("avx512");

  private final String kernelSet;

  OpenBlasCore(String kernelSet) {
    this.kernelSet = kernelSet;
  }

  /** Returns Gatun's kernel set of the same vector width. */
  public String kernelSet() {
    return kernelSet;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
