/**
 * Matrix products on native kernels. {@link dev.gatun.Matrix} is a view of memory, and {@link
 * dev.gatun.Blas} has the operations.
 */
@NullMarked
package dev.gatun;

import org.jspecify.annotations.NullMarked;
