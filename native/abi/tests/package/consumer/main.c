/* A program in both C and C++, with the spellings that programs written for Netlib's header use. */
#include <cblas.h>
#include <stdio.h>

int main(void) {
  const enum CBLAS_ORDER order = CblasRowMajor;
  const CBLAS_LAYOUT layout = order;
  const enum CBLAS_TRANSPOSE plain = CblasNoTrans;
  const CBLAS_INT n = 2;
  const double a[] = {1, 2, 3, 4};
  double c[4];
  double transposed[4];
  CBLAS_INDEX largest;

  cblas_dgemm(layout, plain, plain, n, n, n, 1, a, n, a, n, 0, c, n);
  cblas_domatcopy(layout, CblasTrans, n, n, 1, c, n, transposed, n);
  largest = cblas_idamax(3, transposed, 1);
  printf("%g is the largest of %" CBLAS_IFMT "\n", transposed[largest], n + 1);
  return largest == 1 && transposed[largest] == 15 ? 0 : 1;
}
