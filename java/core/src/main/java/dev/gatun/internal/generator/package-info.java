/**
 * Machine code made at run time. A plan cuts the work into tiles, a writer describes them to a
 * {@code VectorMachine}, and that has an encoder turn each instruction into bytes.
 */
@NullMarked
package dev.gatun.internal.generator;

import org.jspecify.annotations.NullMarked;
