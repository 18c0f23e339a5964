package dev.gatun.cli.latency;

import dev.gatun.Gatun;
import dev.gatun.cli.problem.ElementType;
import dev.gatun.cli.problem.Problem;
import dev.gatun.cli.problem.Shape;
import dev.gatun.internal.Workspaces;

/** Prints the workspace that is held for each thread after products of every type and transpose. */
final class WorkspaceProbe {
  private WorkspaceProbe() {}

  public static void main(String[] arguments) {
    int size = Integer.parseInt(arguments[0]);
    for (ElementType type : ElementType.values()) {
      for (String transposes : new String[] {"NN:", "NT:", "TN:", "TT:"}) {
        Workload workload = new Workload(Problem.random(Shape.parse(transposes + size), type));
        workload.checked(() -> workload.run(1));
      }
    }
    System.out.println(ChildJvm.RESULT + (double) Workspaces.bytesHeld() / Gatun.threads());
  }
}
