package dev.gatun.testing;

import dev.gatun.DType;
import dev.gatun.testing.Operand.Kind;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** Every operation on every storage, under its name in the BLAS. */
public enum Routine {
  DOT(Family.VECTORS, t -> Level1Trials.dot(t, false)),
  DOT_WIDE(Family.VECTORS, t -> Level1Trials.dot(t, true)),
  DOTU(Family.VECTORS, t -> Level1Trials.complexDot(t, false)),
  DOTC(Family.VECTORS, t -> Level1Trials.complexDot(t, true)),
  ASUM(Family.VECTORS, Level1Trials::asum),
  NRM2(Family.VECTORS, Level1Trials::nrm2),
  IAMAX(Family.VECTORS, Level1Trials::iamax),
  COPY(Family.VECTORS, Level1Trials::copy),
  SWAP(Family.VECTORS, Level1Trials::swap),
  SCAL(Family.VECTORS, Level1Trials::scal),
  AXPY(Family.VECTORS, Level1Trials::axpy),
  AXPBY(Family.VECTORS, Level1Trials::axpby),
  ROT(Family.VECTORS, Level1Trials::rot),
  ROTM(Family.VECTORS, Level1Trials::rotm),
  GEMV(Family.DENSE, t -> Level2Trials.gemv(t, Kind.MATRIX)),
  GBMV(Family.BAND, t -> Level2Trials.gemv(t, Kind.BAND)),
  SYMV(Family.STAGED_DENSE, t -> Level2Trials.symv(t, Kind.FULL_TRIANGLE, false)),
  SBMV(Family.BAND, t -> Level2Trials.symv(t, Kind.BAND_TRIANGLE, false)),
  SPMV(Family.STAGED_DENSE, t -> Level2Trials.symv(t, Kind.PACKED_TRIANGLE, false)),
  HEMV(Family.STAGED_DENSE, t -> Level2Trials.symv(t, Kind.FULL_TRIANGLE, true)),
  HBMV(Family.BAND, t -> Level2Trials.symv(t, Kind.BAND_TRIANGLE, true)),
  HPMV(Family.STAGED_DENSE, t -> Level2Trials.symv(t, Kind.PACKED_TRIANGLE, true)),
  TRMV(Family.STAGED_DENSE, t -> Level2Trials.trmv(t, Kind.FULL_TRIANGLE)),
  TBMV(Family.BAND, t -> Level2Trials.trmv(t, Kind.BAND_TRIANGLE)),
  TPMV(Family.STAGED_DENSE, t -> Level2Trials.trmv(t, Kind.PACKED_TRIANGLE)),
  TRSV(Family.STAGED_DENSE, t -> Level2Trials.trsv(t, Kind.FULL_TRIANGLE)),
  TBSV(Family.BAND, t -> Level2Trials.trsv(t, Kind.BAND_TRIANGLE)),
  TPSV(Family.STAGED_DENSE, t -> Level2Trials.trsv(t, Kind.PACKED_TRIANGLE)),
  GER(Family.DENSE, t -> Level2Trials.ger(t, false)),
  GERC(Family.DENSE, t -> Level2Trials.ger(t, true)),
  SYR(Family.DENSE, t -> Level2Trials.syr(t, Kind.FULL_TRIANGLE, false)),
  SPR(Family.DENSE, t -> Level2Trials.syr(t, Kind.PACKED_TRIANGLE, false)),
  HER(Family.DENSE, t -> Level2Trials.syr(t, Kind.FULL_TRIANGLE, true)),
  HPR(Family.DENSE, t -> Level2Trials.syr(t, Kind.PACKED_TRIANGLE, true)),
  SYR2(Family.DENSE, t -> Level2Trials.syr2(t, Kind.FULL_TRIANGLE, false)),
  SPR2(Family.DENSE, t -> Level2Trials.syr2(t, Kind.PACKED_TRIANGLE, false)),
  HER2(Family.DENSE, t -> Level2Trials.syr2(t, Kind.FULL_TRIANGLE, true)),
  HPR2(Family.DENSE, t -> Level2Trials.syr2(t, Kind.PACKED_TRIANGLE, true)),
  GEMM(Family.MATRICES, t -> Level3Trials.gemm(t, Kind.MATRIX)),
  GEMMT(Family.MATRICES, t -> Level3Trials.gemm(t, Kind.FULL_TRIANGLE)),
  SYMM_LEFT(Family.MATRICES, t -> Level3Trials.symmLeft(t, false)),
  SYMM_RIGHT(Family.MATRICES, t -> Level3Trials.symmRight(t, false)),
  HEMM_LEFT(Family.MATRICES, t -> Level3Trials.symmLeft(t, true)),
  HEMM_RIGHT(Family.MATRICES, t -> Level3Trials.symmRight(t, true)),
  SYRK(Family.MATRICES, t -> Level3Trials.syrk(t, false)),
  HERK(Family.MATRICES, t -> Level3Trials.syrk(t, true)),
  SYR2K(Family.MATRICES, t -> Level3Trials.syr2k(t, false)),
  HER2K(Family.MATRICES, t -> Level3Trials.syr2k(t, true)),
  TRMM_LEFT(Family.MATRICES, t -> Level3Trials.trmm(t, true)),
  TRMM_RIGHT(Family.MATRICES, t -> Level3Trials.trmm(t, false)),
  TRSM_LEFT(Family.MATRICES, t -> Level3Trials.trsm(t, true)),
  TRSM_RIGHT(Family.MATRICES, t -> Level3Trials.trsm(t, false)),
  OMATCOPY(Family.MATRICES, Level3Trials::omatcopy);

  private enum Family {
    VECTORS,
    DENSE,
    STAGED_DENSE,
    BAND,
    MATRICES
  }

  private final Family family;
  private final Consumer<Trial> definition;

  Routine(Family family, Consumer<Trial> definition) {
    this.family = family;
    this.definition = definition;
  }

  public List<DType> types() {
    return this == DOT || this == DOT_WIDE ? Matrices.REAL_TYPES : List.of(DType.values());
  }

  /** One type, such that neighbouring routines take turns. */
  public DType someType(int turn) {
    return types().get((ordinal() + turn) % types().size());
  }

  /** Extents from 0 to {@code most}. */
  public static Shape upTo(int most, RandomGenerator random) {
    return new Shape(random.nextInt(most + 1), random.nextInt(most + 1), random.nextInt(most + 1));
  }

  /** Extents on either side of where one call gives way to a job, or a block to several. */
  public Shape middling(RandomGenerator random) {
    return switch (family) {
      case VECTORS -> new Shape(0, 16_384 + random.nextInt(-1, 3), 0);
      case DENSE, STAGED_DENSE -> new Shape(random.nextInt(100, 300), random.nextInt(100, 300), 0);
      case BAND ->
          new Shape(random.nextInt(200, 3000), random.nextInt(200, 3000), random.nextInt(30));
      case MATRICES ->
          new Shape(random.nextInt(40, 130), random.nextInt(40, 130), random.nextInt(40, 130));
    };
  }

  /** Extents that take several threads and, where the routine has stages, several of those. */
  public Shape large(DType type, RandomGenerator random) {
    int extra = random.nextInt(50);
    int elements = (9 << 20) / type.byteSize();
    int order = (int) Math.sqrt(2.5 * elements) + extra;
    return switch (family) {
      case VECTORS -> new Shape(0, elements / 3 + extra, 0);
      case DENSE -> new Shape(order / 2 - 77, order / 2, 0);
      case STAGED_DENSE -> new Shape(0, order, 0);
      case BAND -> new Shape(elements / 150 - 77, elements / 150 + extra, 100);
      case MATRICES -> new Shape(260 + extra, 290 - extra, 150 + extra);
    };
  }

  void define(Trial trial) {
    definition.accept(trial);
  }
}
