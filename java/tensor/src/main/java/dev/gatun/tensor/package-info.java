/** N-dimensional views of memory and the operations on them, which behave as NumPy's do. */
@NullMarked
package dev.gatun.tensor;

import org.jspecify.annotations.NullMarked;
