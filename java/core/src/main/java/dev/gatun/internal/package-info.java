/** The host of the native library: loading, downcalls, workspaces and threads. Not an API. */
@NullMarked
package dev.gatun.internal;

import org.jspecify.annotations.NullMarked;
