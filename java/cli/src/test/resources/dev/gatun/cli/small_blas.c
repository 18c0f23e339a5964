/* A dgemm_ for the tests of --blas, right for alpha = 1 and beta = 0 unless a fault is defined. */

#ifdef FAULT_UNRESOLVED
void nowhere_defined(void);
#endif

void dgemm_(const char* trans_a, const char* trans_b, const int* m, const int* n, const int* k,
            const double* alpha, const double* a, const int* lda, const double* b, const int* ldb,
            const double* beta, double* c, const int* ldc) {
  (void)alpha;
  (void)beta;
#ifdef FAULT_UNRESOLVED
  nowhere_defined();
#endif
#ifdef FAULT_IDLE
  return;
#endif
  for (int j = 0; j < *n; j++) {
    for (int i = 0; i < *m; i++) {
      double sum = 0;
      for (int p = 0; p < *k; p++) {
        sum += (*trans_a == 'N' ? a[i + p * *lda] : a[p + i * *lda]) *
               (*trans_b == 'N' ? b[p + j * *ldb] : b[j + p * *ldb]);
      }
      c[i + j * *ldc] = sum;
    }
  }
#ifdef FAULT_ONE_ENTRY
  c[*m / 2 + *n / 2 * *ldc] += 1e-9;
#endif
}

// Leaves each right-hand side as it was.
void dgtsv_(void) {}
