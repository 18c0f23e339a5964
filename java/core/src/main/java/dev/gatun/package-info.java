/**
 * The BLAS on native kernels. {@link dev.gatun.Vector}, {@link dev.gatun.Matrix}, {@link
 * dev.gatun.BandMatrix} and {@link dev.gatun.Triangle} are views of memory, and {@link
 * dev.gatun.Blas} has the operations.
 */
@NullMarked
package dev.gatun;

import org.jspecify.annotations.NullMarked;
