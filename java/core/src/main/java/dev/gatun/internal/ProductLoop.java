package dev.gatun.internal;

import java.lang.foreign.MemorySegment;

/**
 * A batch whose entries lie in separate arrays, which no one native call can reach. Each entry is
 * an ordinary product, and a task is a run of them.
 */
public final class ProductLoop implements Tasks {
  /** The entries of one operand. */
  public interface Operand {
    BatchOperand entry(long index);

    /** Throws if an entry's arena has been closed. */
    void checkOpen();
  }

  // Less work than this does not repay waking a thread.
  private static final double CYCLES_PER_THREAD = 150_000;
  private static final int RUNS_PER_THREAD = 4;
  private static final int MOST_SLICES = 16;
  private static final long MOST_BYTES_OF_SLICE = 512 * 1024;

  /** Matrices a fixed number of bytes apart. */
  private record Outputs(BatchOperand first, long bytes) implements Operand {
    @Override
    public BatchOperand entry(long index) {
      return index == 0
          ? first
          : BatchOperand.single(
              MemorySegment.ofAddress(first.origin().address() + index * bytes),
              Form.GENERAL,
              first.rowStride(),
              first.columnStride());
    }

    @Override
    public void checkOpen() {
      Lending.checkOpen(first.origin());
    }
  }

  private final Products batch;
  private final Operand a;
  private final Operand b;
  // A reduction has one output for each run.
  private final Operand c;
  private final long runs;
  private final boolean lent;

  private ProductLoop(Products batch, Operand a, Operand b, Operand c, long runs, boolean lent) {
    this.batch = batch;
    this.a = a;
    this.b = b;
    this.c = c;
    this.runs = runs;
    this.lent = lent;
  }

  public static void multiply(Products batch, Operand a, Operand b, Operand c) {
    long count = batch.count();
    if (threadsFor(batch, count, 2) > 1) {
      try (Job job = Job.open()) {
        int threads = (int) Math.min(threadsFor(batch, count, job.threads()), count);
        // Unless a few large entries keep more threads busy, one entry after another.
        if (threads > 1
            && Math.ceilDiv(count, threads) * threadsFor(batch, 1, job.threads()) <= 1.1 * count) {
          long runs = Math.min(count, (long) threads * RUNS_PER_THREAD);
          job.run(new ProductLoop(batch, a, b, c, runs, false), runs, threads);
          return;
        }
      }
    }
    new ProductLoop(batch, a, b, c, 1, false).runEntries(0);
  }

  public static void reduce(Products batch, Operand a, Operand b, BatchOperand c) {
    boolean single = Products.partBytes(batch.type()) == Float.BYTES;
    boolean alphaIsZero =
        single
            ? (float) batch.alpha0() == 0 && (float) batch.alpha1() == 0
            : batch.alpha0() == 0 && batch.alpha1() == 0;
    if (batch.count() == 0 || batch.k() == 0 || alphaIsZero) {
      // No input is read, so any will do.
      BatchDispatch.runJob(batch.withShape(true, 0, batch.m(), batch.n(), 0), c, c, c);
      return;
    }
    int slices = slicesOf(batch);
    if (slices == 1) {
      new ProductLoop(batch, a, b, new Outputs(c, 0), 1, false).runEntries(0);
      return;
    }
    boolean byRows = c.columnStride() == 1 && (c.rowStride() != 1 || batch.m() == 1);
    long elements = batch.m() * batch.n();
    long bytes = elements * batch.elementBytes();
    Workspace room = Workspaces.take();
    try {
      MemorySegment sums = room.blocks(slices * bytes);
      BatchOperand first =
          BatchOperand.single(sums, Form.GENERAL, byRows ? batch.n() : 1, byRows ? 1 : batch.m());
      Products plain = batch.withScalars(1, 0, 0, 0);
      try (Job job = Job.open()) {
        job.run(
            new ProductLoop(plain, a, b, new Outputs(first, bytes), slices, false),
            slices,
            Math.min(slices, job.threads()));
      }
      addSlices(batch, sums, slices, byRows, c);
    } finally {
      Workspaces.giveBack(room);
    }
  }

  @Override
  public void runTask(long task, MemorySegment blocks) {
    ThreadPolicy.WITHIN_TASK.bound().run(() -> runEntries(task));
  }

  @Override
  public Tasks forHelpers() {
    return new ProductLoop(batch, a, b, c, runs, true);
  }

  @Override
  public void checkOpen() {
    a.checkOpen();
    b.checkOpen();
    c.checkOpen();
  }

  private void runEntries(long run) {
    long each = batch.count() / runs;
    long longer = batch.count() % runs;
    long first = run * each + Math.min(run, longer);
    long end = first + each + (run < longer ? 1 : 0);
    Products plain = batch.withShape(false, 1, batch.m(), batch.n(), batch.k());
    if (!batch.reduces()) {
      for (long i = first; i < end; i++) {
        multiplyOne(plain, a.entry(i), b.entry(i), c.entry(i));
      }
      return;
    }
    Products adding = plain.withScalars(batch.alpha0(), batch.alpha1(), 1, 0);
    BatchOperand sum = c.entry(run);
    for (long i = first; i < end; i++) {
      multiplyOne(i == first ? plain : adding, a.entry(i), b.entry(i), sum);
    }
  }

  private void multiplyOne(Products product, BatchOperand x, BatchOperand y, BatchOperand z) {
    if (product.parts() == 2) {
      BatchDispatch.runJob(product, reachable(x), reachable(y), reachable(z));
      return;
    }
    Dispatch.gemm(
        Operation.PACKED_NONE,
        product.type(),
        product.m(),
        product.n(),
        product.k(),
        product.alpha0(),
        reachable(x.origin()),
        x.rowStride(),
        x.columnStride(),
        reachable(y.origin()),
        y.rowStride(),
        y.columnStride(),
        product.beta0(),
        reachable(z.origin()),
        z.rowStride(),
        z.columnStride());
  }

  private MemorySegment reachable(MemorySegment memory) {
    return lent ? Lending.toHelpers(memory) : memory;
  }

  private BatchOperand reachable(BatchOperand x) {
    return BatchOperand.single(reachable(x.origin()), x.form(), x.rowStride(), x.columnStride());
  }

  /** Each line of C is the same line of every slice, side by side, times a column of ones. */
  private static void addSlices(
      Products batch, MemorySegment sums, int slices, boolean byRows, BatchOperand c) {
    long line = byRows ? batch.n() : batch.m();
    long lines = byRows ? batch.m() : batch.n();
    MemorySegment one =
        Products.partBytes(batch.type()) == Float.BYTES
            ? MemorySegment.ofArray(new float[] {1, 0})
            : MemorySegment.ofArray(new double[] {1, 0});
    long along = byRows ? c.columnStride() : c.rowStride();
    long across = byRows ? c.rowStride() : c.columnStride();
    BatchDispatch.runJob(
        batch.withShape(false, lines, line, 1, slices),
        new BatchOperand(sums, Form.GENERAL, 1, line * lines, line, MemorySegment.NULL),
        BatchOperand.single(one, Form.GENERAL, 0, 1),
        new BatchOperand(c.origin(), Form.GENERAL, along, 1, across, MemorySegment.NULL));
  }

  /** The bits of a sum follow from this, so it does not look at the threads. */
  private static int slicesOf(Products batch) {
    double bytes = (double) batch.m() * (double) batch.n() * batch.elementBytes();
    if (bytes == 0
        || bytes > MOST_BYTES_OF_SLICE
        || (batch.count() < MOST_SLICES && threadsFor(batch, 1, MOST_SLICES) == MOST_SLICES)) {
      return 1;
    }
    double worth = (double) batch.count() * cyclesOfEntry(batch) / (CYCLES_PER_THREAD + 4 * bytes);
    return Integer.highestOneBit(Math.clamp(Math.min((long) worth, batch.count()), 1, MOST_SLICES));
  }

  private static int threadsFor(Products batch, long entries, int most) {
    return Math.clamp(
        (long) ((double) entries * cyclesOfEntry(batch) / CYCLES_PER_THREAD), 1, most);
  }

  /** A call, and two vectors of multiply-adds in each cycle. */
  private static double cyclesOfEntry(Products batch) {
    double fmas = (double) batch.m() * (double) batch.n() * (double) batch.k() * batch.parts();
    return 64 + fmas * batch.elementBytes() / 128;
  }
}
