/** The libraries that race. */
@NullMarked
package dev.gatun.cli.contestant;

import org.jspecify.annotations.NullMarked;
