/** What is computed, and the right answer. */
@NullMarked
package dev.gatun.cli.problem;

import org.jspecify.annotations.NullMarked;
