/** Results as tables, CSV and JSON. */
@NullMarked
package dev.gatun.cli.report;

import org.jspecify.annotations.NullMarked;
