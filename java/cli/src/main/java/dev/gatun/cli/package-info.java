/** The commands and their options. */
@NullMarked
package dev.gatun.cli;

import org.jspecify.annotations.NullMarked;
