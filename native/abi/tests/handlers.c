// Makes one error through each interface. Built with no handler, and with only a xerbla_.
#include <stdio.h>

#include "cblas.h"

void dsyr_(const char* uplo, const int* n, const double* alpha, const double* x, const int* incx,
           double* a, const int* lda);
void xerbla_(const char* name, const int* number, size_t length);

#ifdef OWN_XERBLA
void xerbla_(const char* name, const int* number, size_t length) {
  fprintf(stderr, "own <%.*s> %d\n", (int)length, name, *number);
}
#endif

int main(void) {
  const int one = 1;
  const int zero = 0;
  const double x = 2;
  double a = 3;
  dsyr_("U", &one, &x, &x, &zero, &a, &one);
  cblas_dsyr(CblasRowMajor, CblasUpper, 1, x, &x, 0, &a, 1);
  // As from LAPACK, whose names have no NUL.
  xerbla_("DGESVX", &one, 5);
  fprintf(stderr, "a = %g\n", a);
  return 0;
}
