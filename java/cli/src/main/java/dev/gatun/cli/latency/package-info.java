/** Measuring pauses, memory and start-up, in child JVMs. */
@NullMarked
package dev.gatun.cli.latency;

import org.jspecify.annotations.NullMarked;
