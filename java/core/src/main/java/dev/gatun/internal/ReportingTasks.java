package dev.gatun.internal;

import java.lang.foreign.MemorySegment;
import java.util.function.Consumer;

/** Tasks that each leave a report in their workspace, which is read before the next begins. */
record ReportingTasks(Tasks tasks, Consumer<MemorySegment> reader) implements Tasks {
  @Override
  public void runTask(long task, MemorySegment blocks) {
    tasks.runTask(task, blocks);
    reader.accept(blocks);
  }

  @Override
  public Tasks forHelpers() {
    return new ReportingTasks(tasks.forHelpers(), reader);
  }

  @Override
  public void checkOpen() {
    tasks.checkOpen();
  }
}
