package dev.gatun.internal.generator;

import dev.gatun.internal.KernelSet;

/** The instructions and the calling convention that code is written for. */
record Target(KernelSet set, boolean isWindows) {
  byte[] write(Recipe recipe) {
    int bytes = recipe.elementBytes();
    return recipe.write(
        set == KernelSet.NEON
            ? new NeonMachine(bytes)
            : new X86Machine(bytes, set == KernelSet.AVX512, isWindows));
  }
}
