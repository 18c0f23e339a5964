/** What the commands need from the operating system. */
@NullMarked
package dev.gatun.cli.system;

import org.jspecify.annotations.NullMarked;
