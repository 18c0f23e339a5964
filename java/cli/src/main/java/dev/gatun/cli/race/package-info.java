/** Measuring throughput. */
@NullMarked
package dev.gatun.cli.race;

import org.jspecify.annotations.NullMarked;
