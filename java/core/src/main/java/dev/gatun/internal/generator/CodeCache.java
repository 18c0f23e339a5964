package dev.gatun.internal.generator;

import dev.gatun.internal.Log;
import java.lang.ref.PhantomReference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Generates kernels, keeps the latest, and frees those that nothing can call any more.
 *
 * <p>Only the collector knows that: a kernel that has left the cache may still be held by a user or
 * be running. So its pages are freed once its {@link Code} is unreachable, when the next kernel is
 * asked for. A Cleaner's thread would keep Gatun's class loader alive.
 */
final class CodeCache {
  /** All code, in whole pages: what is kept here, held elsewhere, or awaits the collector. */
  static final long MOST_BYTES = 64 << 20;

  /** What is kept for the sake of later requests. */
  static final long MOST_BYTES_KEPT = 8 << 20;

  private static final int LINE = 64;

  private static final class Mapping extends PhantomReference<Code> {
    final Recipe recipe;
    final long start;
    final long bytes;

    Mapping(Code code, ReferenceQueue<Code> queue, Recipe recipe, long start, long bytes) {
      super(code, queue);
      this.recipe = recipe;
      this.start = start;
      this.bytes = bytes;
    }
  }

  private final Target target;
  private final CodePages pages;
  private final Journal journal;
  private final Map<Recipe, Code> kept = new ConcurrentHashMap<>();
  // The rest is guarded by this object's lock.
  private final Queue<Mapping> keptInOrder = new ArrayDeque<>();
  private final Set<Mapping> mappings = new HashSet<>();
  private final ReferenceQueue<Code> unreachable = new ReferenceQueue<>();
  private long bytesMapped;
  private long bytesKept;
  private long generated;
  private boolean wasFull;
  private volatile boolean isRefused;

  CodeCache(Target target, CodePages pages, Journal journal) {
    this.target = target;
    this.pages = pages;
    this.journal = journal;
  }

  @Nullable Code get(Recipe recipe) {
    Code code = kept.get(recipe);
    return code != null || isRefused ? code : generate(recipe);
  }

  synchronized long bytesMapped() {
    return bytesMapped;
  }

  private synchronized @Nullable Code generate(Recipe recipe) {
    Code code = kept.get(recipe);
    if (code != null || isRefused) {
      return code;
    }
    try {
      freeUnreachable();
      // Writing code that has no room would slow each call that asks.
      return hasRoom(1) ? install(recipe, target.write(recipe)) : null;
    } catch (CodePages.RefusedException e) {
      isRefused = true;
      Log.warn(
          ("no executable memory: " + e.getMessage() + ". Small products use the fixed kernels,")
              + " which are slower. Set GATUN_GENERATE=false to accept them.");
      return null;
    }
  }

  private @Nullable Code install(Recipe recipe, byte[] instructions)
      throws CodePages.RefusedException {
    long bytes = pages.roundUp(instructions.length);
    if (!hasRoom(bytes)) {
      return null;
    }
    // Kernels that all began a page would compete for the same sets of the instruction cache.
    long freeLines = (bytes - instructions.length) / LINE;
    long skip = generated++ * 11 % (freeLines + 1) * LINE;
    long start = pages.map(bytes, instructions, skip);
    bytesMapped += bytes;
    Code code = new Code(start + skip, journal.record(target, recipe, start + skip, instructions));
    Mapping mapping = new Mapping(code, unreachable, recipe, start, bytes);
    mappings.add(mapping);
    keep(mapping, code);
    return code;
  }

  private boolean hasRoom(long bytes) {
    boolean fits = bytesMapped + bytes <= MOST_BYTES;
    if (!fits && !wasFull) {
      wasFull = true;
      Log.warn(
          ("generated code has reached its limit of " + (MOST_BYTES >> 20) + " MB. New shapes use")
              + " the fixed kernels, which are slower, until unused kernels have been collected.");
    }
    return fits;
  }

  private void keep(Mapping mapping, Code code) {
    keptInOrder.add(mapping);
    bytesKept += mapping.bytes;
    kept.put(mapping.recipe, code);
    while (bytesKept > MOST_BYTES_KEPT) {
      Mapping oldest = keptInOrder.remove();
      kept.remove(oldest.recipe);
      bytesKept -= oldest.bytes;
    }
  }

  private void freeUnreachable() throws CodePages.RefusedException {
    while (unreachable.poll() instanceof Mapping mapping) {
      mappings.remove(mapping);
      pages.unmap(mapping.start, mapping.bytes);
      bytesMapped -= mapping.bytes;
    }
  }
}
