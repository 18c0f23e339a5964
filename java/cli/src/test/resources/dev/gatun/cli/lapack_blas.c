/* The BLAS that dgetrf needs, for the flags that it passes, right unless a fault is defined. The
   other names are only there to be found. */

void dgemm_(const char* trans_a, const char* trans_b, const int* m, const int* n, const int* k,
            const double* alpha, const double* a, const int* lda, const double* b, const int* ldb,
            const double* beta, double* c, const int* ldc) {
  (void)trans_a;
  (void)trans_b;
  (void)beta;
#ifdef FAULT_IDLE
  return;
#endif
  for (int j = 0; j < *n; j++) {
    for (int p = 0; p < *k; p++) {
      for (int i = 0; i < *m; i++) {
        c[i + j * *ldc] += *alpha * a[i + p * *lda] * b[p + j * *ldb];
      }
    }
  }
}

void dtrsm_(const char* side, const char* uplo, const char* trans, const char* diag, const int* m,
            const int* n, const double* alpha, const double* a, const int* lda, double* b,
            const int* ldb) {
  (void)side;
  (void)uplo;
  (void)trans;
  (void)diag;
  (void)alpha;
  for (int j = 0; j < *n; j++) {
    for (int p = 0; p < *m; p++) {
      for (int i = p + 1; i < *m; i++) {
        b[i + j * *ldb] -= a[i + p * *lda] * b[p + j * *ldb];
      }
    }
  }
}

void dscal_(const int* n, const double* alpha, double* x) {
  for (int i = 0; i < *n; i++) {
    x[i] *= *alpha;
  }
}

#ifdef FAULT_WIDE_INTEGERS
typedef long long Count;
#else
typedef int Count;
#endif

int idamax_(const Count* n, const double* x) {
  int largest = 0;
  for (int i = 0; i < *n; i++) {
    largest = __builtin_fabs(x[i]) > __builtin_fabs(x[largest]) ? i : largest;
  }
  return *n < 1 ? 0 : largest + 1;
}

void dsyrk_(void) {}
void sgemm_(void) {}
void strsm_(void) {}
void ssyrk_(void) {}
void sscal_(void) {}
void isamax_(void) {}
void dgetrf_(void) {}
void dgetrf2_(void) {}
void dlaswp_(void) {}
