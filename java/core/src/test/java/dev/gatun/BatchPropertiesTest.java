package dev.gatun;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.gatun.testing.Arrangement;
import dev.gatun.testing.BatchTrial;
import dev.gatun.testing.ChildJvm;
import dev.gatun.testing.GuardedRoom;
import dev.gatun.testing.Matrices;
import dev.gatun.testing.NewThreads;
import dev.gatun.testing.OwnJvm;
import dev.gatun.testing.Room;
import dev.gatun.testing.Shape;
import dev.gatun.testing.Storage;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Batches and their sums, on random layouts. */
class BatchPropertiesTest {
  private record Size(int count, Shape shape) {}

  /** Each is work for several threads, and long enough to get a generated kernel at once. */
  private static final List<Size> LONG =
      List.of(
          new Size(20_000, new Shape(2, 3, 2)),
          new Size(600, new Shape(13, 9, 17)),
          new Size(36, new Shape(50, 41, 47)),
          new Size(10, new Shape(150, 131, 7)),
          new Size(17, new Shape(30, 33, 400)),
          new Size(2, new Shape(170, 160, 190)));

  @Test
  @Tag("quick")
  @Tag("kernels")
  void aFewOfEachKind() {
    RandomGenerator random = new SplittableRandom(1);
    for (int i = 0; i < 40; i++) {
      small(Room.inArrays(), random).check();
    }
    for (boolean reduces : List.of(false, true)) {
      Shape shape = new Shape(9, 7, 16);
      new BatchTrial(Room.inArrays(), DType.F32, reduces, 600, shape, Arrangement.SHARED, 3)
          .check();
    }
  }

  @Test
  void smallOnesInEveryStorage() {
    RandomGenerator random = new SplittableRandom(2);
    for (Storage storage : Storage.values()) {
      for (int i = 0; i < 60; i++) {
        try (Arena arena = Arena.ofConfined()) {
          small(Room.in(storage, arena), random).check();
        }
      }
    }
  }

  @Test
  void longOnesOnThreadsInAConfinedArena() {
    NewThreads executor = new NewThreads();
    long seed = 0;
    for (Size size : LONG) {
      for (Arrangement arrangement : List.of(Arrangement.SHUFFLED, Arrangement.SEPARATE)) {
        for (boolean reduces : List.of(false, true)) {
          try (Arena arena = Arena.ofConfined()) {
            DType type = DType.values()[(int) (++seed + seed / 4) % 4];
            Room room = Room.in(Storage.ARENA, arena);
            Threads.on(executor, 3)
                .run(
                    new BatchTrial(
                            room, type, reduces, size.count(), size.shape(), arrangement, seed)
                        ::check);
          }
        }
      }
    }
    assertTrue(executor.started() > 0, "no batch used the executor");
  }

  @Test
  @OwnJvm("-Dgatun.threads=3")
  @Tag("kernels")
  void noEdgeIsCrossed() {
    GuardedRoom room = new GuardedRoom();
    RandomGenerator random = new SplittableRandom(3);
    for (int i = 0; i < 200; i++) {
      room.placeAtEnd(i % 2 == 0);
      small(room, random).check();
    }
    for (int i = 0; i < 24; i++) {
      room.placeAtEnd(i % 3 != 0);
      Shape shape = new Shape(1 + i, 5 + i % 7, 9);
      Arrangement arrangement = Arrangement.values()[i % 5];
      new BatchTrial(room, DType.values()[i / 2 % 2], i % 2 == 0, 500, shape, arrangement, i)
          .check();
    }
  }

  @Test
  void bitsDoNotDependOnThreads() {
    NewThreads executor = new NewThreads();
    for (BatchTrial trial : longTrials(List.of(Arrangement.BACKWARDS, Arrangement.SEPARATE))) {
      byte[] alone = Threads.atMost(1).call(trial::result);
      for (int count : new int[] {2, 7}) {
        assertArrayEquals(alone, Threads.on(executor, count).call(trial::result), trial::toString);
      }
    }
  }

  @Test
  @Tag("kernels")
  void smallEntriesHaveTheBitsOfGemm() {
    RandomGenerator random = new SplittableRandom(4);
    for (int i = 0; i < 100; i++) {
      Shape shape = new Shape(random.nextInt(1, 65), random.nextInt(1, 65), random.nextInt(1, 65));
      DType type = DType.values()[i % 4];
      BatchTrial trial =
          new BatchTrial(Room.inArrays(), type, false, 3, shape, null, i).withReals();
      assertArrayEquals(trial.resultOfLoop(), trial.result(), trial::toString);
    }
  }

  @Test
  @Tag("kernels")
  void bitsDoNotDependOnGeneratedCode() throws IOException, InterruptedException {
    String fixed = ChildJvm.running(Digests.class).options("-Dgatun.generate=false").run().out();
    assertEquals(Digests.ofResults(), fixed.strip());
  }

  static final class Digests {
    private Digests() {}

    static void main() {
      System.out.println(ofResults());
    }

    static String ofResults() {
      List<BatchTrial> trials = new ArrayList<>();
      for (int i = 0; i < 24; i++) {
        Size size = LONG.get(i % 3);
        DType type = Matrices.REAL_TYPES.get(i / 6 % 2);
        // The shorter ones are sums in one slice.
        int count = size.count() / (i < 12 ? 1 : 4);
        Arrangement arrangement = Arrangement.values()[i % 5];
        trials.add(
            new BatchTrial(Room.inArrays(), type, i % 2 == 0, count, size.shape(), arrangement, i));
      }
      return trials.stream().map(t -> Arrays.hashCode(t.withReals().result())).toList().toString();
    }
  }

  private static List<BatchTrial> longTrials(List<Arrangement> arrangements) {
    List<BatchTrial> trials = new ArrayList<>();
    for (Size size : LONG) {
      for (Arrangement arrangement : arrangements) {
        for (boolean reduces : List.of(false, true)) {
          int seed = trials.size();
          DType type = DType.values()[(seed + seed / 4) % 3];
          trials.add(
              new BatchTrial(
                      Room.inArrays(), type, reduces, size.count(), size.shape(), arrangement, seed)
                  .withReals());
        }
      }
    }
    return trials;
  }

  private static BatchTrial small(Room room, RandomGenerator random) {
    int most = random.nextInt(8) == 0 ? 40 : 9;
    Shape shape = new Shape(extent(most, random), extent(most, random), extent(most, random));
    DType type = DType.values()[random.nextInt(random.nextBoolean() ? 2 : 4)];
    return new BatchTrial(
        room, type, random.nextBoolean(), extent(12, random), shape, null, random.nextLong());
  }

  private static int extent(int most, RandomGenerator random) {
    return random.nextInt(20) == 0 ? 0 : random.nextInt(1, most + 1);
  }
}
