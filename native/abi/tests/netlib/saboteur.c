// Preloaded over the library, to prove that a failure in Netlib's programs is noticed.
#include <dlfcn.h>

typedef void Axpy(const int*, const double*, const double*, const int*, double*, const int*);
typedef void Ger(const int*, const int*, const double*, const double*, const int*, const double*,
                 const int*, double*, const int*);
typedef void Trsm(const char*, const char*, const char*, const char*, const int*, const int*,
                  const double*, const double*, const int*, double*, const int*);

void daxpy_(const int* n, const double* alpha, const double* x, const int* incx, double* y,
            const int* incy) {
  const double wrong = *alpha * 1.001;
  ((Axpy*)dlsym(RTLD_NEXT, "daxpy_"))(n, &wrong, x, incx, y, incy);
}

void dger_(const int* m, const int* n, const double* alpha, const double* x, const int* incx,
           const double* y, const int* incy, double* a, const int* lda) {
  const double wrong = *alpha * 1.001;
  ((Ger*)dlsym(RTLD_NEXT, "dger_"))(m, n, &wrong, x, incx, y, incy, a, lda);
}

void dtrsm_(const char* side, const char* uplo, const char* trans, const char* diag, const int* m,
            const int* n, const double* alpha, const double* a, const int* lda, double* b,
            const int* ldb) {
  const double wrong = *alpha * 1.001;
  ((Trsm*)dlsym(RTLD_NEXT, "dtrsm_"))(side, uplo, trans, diag, m, n, &wrong, a, lda, b, ldb);
}
