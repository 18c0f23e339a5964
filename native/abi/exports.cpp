// Every routine that the library exports: its kind of entry, how many arguments Fortran gives it,
// the template that does it, and its names.
#include "entries.h"
#include "routines/batch.h"
#include "routines/level1.h"
#include "routines/level2.h"
#include "routines/level3.h"

using namespace gatun::abi;

// clang-format off
REALS(REAL_FUNCTION,         5, dot,             sdot, ddot)
COMPLEXES(COMPLEX_FUNCTION,  5, dot,             cdotu, zdotu)
COMPLEXES(COMPLEX_FUNCTION,  5, dotc,            cdotc, zdotc)
REAL_FUNCTION(dsdot,         5, wide_dot)
REAL_FUNCTION(sdsdot,        6, wide_dot_plus)
COMPLEXES(REAL_FUNCTION,     1, abs1,            scabs1, dcabs1)
ALL(REAL_FUNCTION,           3, asum,            sasum, dasum, scasum, dzasum)
ALL(REAL_FUNCTION,           3, nrm2,            snrm2, dnrm2, scnrm2, dznrm2)
ALL(INDEX_FUNCTION,          3, iamax,           isamax, idamax, icamax, izamax)
ALL(SUBROUTINE,              5, copy,            scopy, dcopy, ccopy, zcopy)
ALL(SUBROUTINE,              5, swap,            sswap, dswap, cswap, zswap)
ALL(SUBROUTINE,              4, scal,            sscal, dscal, cscal, zscal)
COMPLEXES(SUBROUTINE,        4, scal_by_real,    csscal, zdscal)
ALL(SUBROUTINE,              6, axpy,            saxpy, daxpy, caxpy, zaxpy)
ALL(SUBROUTINE,              7, axpby,           saxpby, daxpby, caxpby, zaxpby)
ALL(SUBROUTINE,              7, rot,             srot, drot, csrot, zdrot)
ALL(SUBROUTINE,              4, rotg,            srotg, drotg, crotg, zrotg)
REALS(SUBROUTINE,            6, rotm,            srotm, drotm)
REALS(SUBROUTINE,            5, rotmg,           srotmg, drotmg)

ALL(MATRIX_ROUTINE,         11, gemv,            sgemv, dgemv, cgemv, zgemv)
ALL(MATRIX_ROUTINE,         13, gbmv,            sgbmv, dgbmv, cgbmv, zgbmv)
ALL(MATRIX_ROUTINE,         10, symv,            ssymv, dsymv, chemv, zhemv)
ALL(MATRIX_ROUTINE,         11, sbmv,            ssbmv, dsbmv, chbmv, zhbmv)
ALL(MATRIX_ROUTINE,          9, spmv,            sspmv, dspmv, chpmv, zhpmv)
ALL(MATRIX_ROUTINE,          8, full_triangle,   strmv, dtrmv, ctrmv, ztrmv, GATUN_TRMV)
ALL(MATRIX_ROUTINE,          8, full_triangle,   strsv, dtrsv, ctrsv, ztrsv, GATUN_TRSV)
ALL(MATRIX_ROUTINE,          9, band_triangle,   stbmv, dtbmv, ctbmv, ztbmv, GATUN_TRMV)
ALL(MATRIX_ROUTINE,          9, band_triangle,   stbsv, dtbsv, ctbsv, ztbsv, GATUN_TRSV)
ALL(MATRIX_ROUTINE,          7, packed_triangle, stpmv, dtpmv, ctpmv, ztpmv, GATUN_TRMV)
ALL(MATRIX_ROUTINE,          7, packed_triangle, stpsv, dtpsv, ctpsv, ztpsv, GATUN_TRSV)
ALL(MATRIX_ROUTINE,          9, ger,             sger, dger, cgeru, zgeru, GATUN_GER)
COMPLEXES(MATRIX_ROUTINE,    9, ger,             cgerc, zgerc, GATUN_GERC)
ALL(MATRIX_ROUTINE,          7, syr,             ssyr, dsyr, cher, zher)
ALL(MATRIX_ROUTINE,          6, spr,             sspr, dspr, chpr, zhpr)
ALL(MATRIX_ROUTINE,          9, syr2,            ssyr2, dsyr2, cher2, zher2)
ALL(MATRIX_ROUTINE,          8, spr2,            sspr2, dspr2, chpr2, zhpr2)

ALL(MATRIX_ROUTINE,         13, gemm,            sgemm, dgemm, cgemm, zgemm)
ALL(MATRIX_ROUTINE,         13, gemmt,           sgemmt, dgemmt, cgemmt, zgemmt)
ALL(MATRIX_ROUTINE,         13, gemmt,           sgemmtr, dgemmtr, cgemmtr, zgemmtr)
ALL(MATRIX_ROUTINE,         12, symm,            ssymm, dsymm, csymm, zsymm, GATUN_SYMMETRIC)
COMPLEXES(MATRIX_ROUTINE,   12, symm,            chemm, zhemm, GATUN_HERMITIAN)
ALL(MATRIX_ROUTINE,         10, syrk,            ssyrk, dsyrk, csyrk, zsyrk, GATUN_SYMMETRIC)
COMPLEXES(MATRIX_ROUTINE,   10, syrk,            cherk, zherk, GATUN_HERMITIAN)
ALL(MATRIX_ROUTINE,         12, syr2k,           ssyr2k, dsyr2k, csyr2k, zsyr2k, GATUN_SYMMETRIC)
COMPLEXES(MATRIX_ROUTINE,   12, syr2k,           cher2k, zher2k, GATUN_HERMITIAN)
ALL(MATRIX_ROUTINE,         11, triangular,      strmm, dtrmm, ctrmm, ztrmm, GATUN_TRMM)
ALL(MATRIX_ROUTINE,         11, triangular,      strsm, dtrsm, ctrsm, ztrsm, GATUN_TRSM)
ALL(LAYOUT_ROUTINE,          9, omatcopy,        somatcopy, domatcopy, comatcopy, zomatcopy)
ALL(CBLAS_ROUTINE,          17, gemm_batch,      sgemm_batch_strided, dgemm_batch_strided,
                                                 cgemm_batch_strided, zgemm_batch_strided)
// clang-format on
