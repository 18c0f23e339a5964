package dev.gatun.integration.adapter;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.gatun.integration.adapter.Subject.Api;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Bits depend neither on alignment nor on other callers. */
@Tag("loops")
class SameBitsIT {
  private static final int CALLERS = 8;
  private static final int SMALL_STACK = 256 << 10;

  @ParameterizedTest
  @EnumSource
  void atEachOffsetOnThreadsWithSmallStacks(Routine routine)
      throws InterruptedException, ExecutionException {
    boolean isDouble = routine != Routine.DSDOT && routine.ordinal() % 3 != 1;
    Subject subject = Subject.find(Api.NETLIB, routine, isDouble);
    try (ExecutorService pool =
        Executors.newFixedThreadPool(
            CALLERS, Thread.ofPlatform().stackSize(SMALL_STACK).factory())) {
      for (int size : List.of(3, 8, 19, 37, routine.level == 1 ? 17_000 : 80)) {
        for (int turn = 0; turn < 4; turn++) {
          Problem problem = Problem.plain(routine, isDouble, size, size + turn);
          double[] alone = outputs(Call.tight(subject, problem), routine);
          List<Callable<double[]>> calls = new ArrayList<>();
          for (int offset = 0; offset < CALLERS; offset++) {
            Call call = Call.shifted(subject, problem, offset);
            calls.add(() -> outputs(call, routine));
          }
          for (Future<double[]> together : pool.invokeAll(calls)) {
            assertArrayEquals(alone, together.get(), problem::toString);
          }
        }
      }
    }
  }

  /** AgentIT shows that such calls do move to generated code. */
  @ParameterizedTest
  @EnumSource
  void beforeAndAfterAProductHasRecurred(Api api) {
    for (int turn = 0; turn < 12; turn++) {
      boolean isDouble = turn % 3 > 0;
      Subject subject = Subject.find(api, Routine.GEMM, isDouble);
      Problem problem =
          Problem.plain(Routine.GEMM, isDouble, 2 + api.ordinal() + turn * turn / 3, turn);
      double[] first = outputs(Call.shifted(subject, problem, 3), Routine.GEMM);
      Call again = Call.shifted(subject, problem, 3);
      for (int i = 0; i < 1100; i++) {
        again.run();
      }
      double[] last = outputs(Call.shifted(subject, problem, 3), Routine.GEMM);
      assertArrayEquals(first, last, problem::toString);
    }
  }

  private static double[] outputs(Call call, Routine routine) {
    return DoubleStream.concat(
            DoubleStream.of(call.run()),
            routine.operands.stream()
                .filter(routine.outputs::contains)
                .flatMapToDouble(operand -> Arrays.stream(call.elements(operand))))
        .toArray();
  }
}
