/** Programs that each run from their one source file. */
@NullMarked
package dev.gatun.examples;

import org.jspecify.annotations.NullMarked;
