package dev.gatun.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.gatun.Gatun;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
  private static Run gatun(String arguments) {
    return Run.inThisJvm(arguments.isEmpty() ? new String[0] : arguments.split(" ", -1));
  }

  @Test
  void describesItself() {
    gatun("--help").succeeded().printed("bench", "einsum", "info");
    gatun("bench --help").succeeded().printed("--suite", "latency", "netlib-jni");
    gatun("--version").succeeded().printed("gatun " + Gatun.version());
    gatun("info").succeeded().printed("CPU", "Kernel set  " + Gatun.kernelSet());
    gatun("").failed(2, "Commands:");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          bnech                                    | Did you mean
          bench --suite huge                       | expected one of [quick, square
          bench --type f16                         | expected one of [f64, f32]
          bench --peers mkl                        | netlib-vector
          bench --peers none,java                  | both none and a peer
          bench --shapes 4x4                       | MxNxK
          bench --shapes 1000000                   | too large
          bench --shapes dgemv:4                   | one of the routines [dot, axpy
          bench --shapes trsm:LL:4                 | trsm:[LR][LU][NT]:N
          bench --shapes batch:4                   | batch:N:COUNT
          bench --shapes csr:4:100                 | from 0 to 99
          bench --shapes einsum:ij-ij:4            | 2 to 5 inputs
          bench --shapes einsum:ii.ij-j:4          | i must be in two operands
          bench --shapes einsum:ij.jk-ik:4x4       | one for each of ijk
          bench --shapes einsum:ij.jk-ik:99999     | too large
          bench --shapes conv:56x56x64:64:3        | BATCHxHEIGHTxWIDTHxCHANNELS
          bench --shapes conv:1x5x5x5:5:3:0        | at least 1
          bench --shapes softmax:A:4x4             | softmax:[RC]:ROWSxCOLUMNS
          bench --batch 2                          | need --suite conv
          bench --suite conv --batch 0             | at least 1
          bench --suite conv --batch 100000        | too large
          bench --suite conv --image-format hwc    | expected one of [nhwc, nchw]
          bench --suite scaling                    | needs --threads 2
          bench --sizes 4                          | need --suite dropin
          bench --suite dropin --sizes 0           | at least 1
          bench --suite dropin --sizes 50000       | too large
          bench --suite dropin --routines dot      | one of [daxpy, dcopy
          bench --suite dropin --routines ddot --type f32 | leaves out every routine
          bench --shapes ,                         | must name
          bench --threads 0                        | --threads must be from 1
          bench --threads 1000000                  | --threads must be from 1
          bench --rounds 0                         | --rounds must be from 1
          bench --openblas-core pentium            | haswell
          bench --blas pom.xml                     | NAME=PATH
          bench --blas gatun=pom.xml               | is taken
          bench --blas x=absent.so                 | there is no file
          bench --blas x=pom.xml --blas x=pom.xml  | a name of its own
          bench --csv absent/out.csv               | there is no folder
          bench --json src                         | not an ordinary file
          bench --csv target/x --json ./target/x   | the same file
          """)
  void refusesBadOptionsBeforeMeasuring(String arguments, String message) {
    assertEquals("", gatun(arguments).failed(2, message).out());
  }
}
