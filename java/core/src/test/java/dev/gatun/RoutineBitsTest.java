package dev.gatun;

import static dev.gatun.testing.Concurrently.assertEverySeatIsFree;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.testing.Concurrently;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Room;
import dev.gatun.testing.Routine;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import dev.gatun.testing.Trial;
import dev.gatun.testing.Trial.Bits;
import dev.gatun.testing.Trial.Numbers;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** No routine's bits depend on its threads, its operands' addresses or other callers. */
@OwnJvm("-Dgatun.threads=8")
class RoutineBitsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  @Tag("kernels")
  void onOneToEightThreads() {
    for (Routine routine : Routine.values()) {
      DType type = routine.someType(2);
      Trial trial =
          trial(routine, type, routine.large(type, random), Room.inArrays(), random.nextLong());
      Bits alone = Threads.atMost(1).call(trial::rerun);
      for (int threads : new int[] {2, 3 + routine.ordinal() % 5, 8}) {
        Threads.atMost(threads).run(() -> trial.assertGives(alone));
      }
    }
    assertEquals(7, Concurrently.poolThreads().size());
  }

  @Test
  @Tag("kernels")
  void atAnyOffset() {
    for (Routine routine : Routine.values()) {
      for (DType type : routine.types()) {
        for (int round = 0; round < 3; round++) {
          checkOffsets(routine, type, Routine.upTo(50, random));
        }
      }
      checkOffsets(routine, routine.someType(3), routine.middling(random));
    }
  }

  @Test
  void amongOtherCallers() throws Exception {
    for (Routine routine : Routine.values()) {
      DType type = routine.someType(1);
      Shape shape = routine.middling(random);
      long seed = random.nextLong();
      Bits alone = trial(routine, type, shape, Room.inArrays(), seed).rerun();
      Concurrently.run(
          Thread.ofPlatform(),
          10,
          () -> {
            Trial own = trial(routine, type, shape, Room.inArrays(), seed);
            for (int call = 0; call < 20; call++) {
              own.assertGives(alone);
            }
          });
    }
    assertEverySeatIsFree();
  }

  @Test
  @OwnJvm(variables = "OMP_NUM_THREADS=1")
  void eightCallersStartNoThreadIfOneIsTheLimit() throws Exception {
    for (Routine routine : List.of(Routine.DOT, Routine.AXPY, Routine.SYMV, Routine.TRSM_LEFT)) {
      Shape shape = routine.large(DType.F64, random);
      Concurrently.run(
          Thread.ofPlatform(), 8, () -> trial(routine, DType.F64, shape, Room.inArrays(), 1).run());
    }
    assertEquals(List.of(), Concurrently.poolThreads());
  }

  private void checkOffsets(Routine routine, DType type, Shape shape) {
    long seed = random.nextLong();
    Bits expected = trial(routine, type, shape, Room.inArrays(), seed).rerun();
    for (int offset = 0; offset < 8; offset++) {
      // Each operand has another offset, counted in parts, so a complex one may straddle lines.
      int[] next = {offset};
      Storage storage = offset == 7 ? Storage.ARENA_AT_ODD_OFFSET : Storage.ARENA;
      try (Arena arena = Arena.ofConfined()) {
        Room shifted =
            (_, elements) -> {
              long shift = (long) (next[0]++ % 8) * type.partSize();
              return storage
                  .allocate(arena, type, elements + 8)
                  .asSlice(shift, elements * type.byteSize());
            };
        trial(routine, type, shape, shifted, seed).assertGives(expected);
      }
    }
  }

  private static Trial trial(Routine routine, DType type, Shape shape, Room room, long seed) {
    return new Trial(routine, type, shape, Numbers.ROUNDING, room, seed);
  }
}
