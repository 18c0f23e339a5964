#include "support/routines.h"

#include <algorithm>
#include <iterator>
#include <sstream>

namespace gatun::test {
namespace {

struct Row {
  size_t level;
  const char* names;  // for s, d, c and z, with - for none
  const char* parameters;
  Result result = Result::kNone;
};

// A scalar whose name ends in _r is real whatever the elements are.
constexpr Row kRows[] = {
    {1, "sdot ddot cdotu zdotu", "n x incx y incy", Result::kElement},
    {1, "- - cdotc zdotc", "n x incx y incy", Result::kElement},
    {1, "dsdot - - -", "n x incx y incy", Result::kDouble},
    {1, "sdsdot - - -", "n alpha x incx y incy", Result::kReal},
    {1, "sasum dasum scasum dzasum", "n x incx", Result::kReal},
    {1, "snrm2 dnrm2 scnrm2 dznrm2", "n x incx", Result::kReal},
    {1, "isamax idamax icamax izamax", "n x incx", Result::kIndex},
    {1, "scopy dcopy ccopy zcopy", "n x incx Y incy"},
    {1, "sswap dswap cswap zswap", "n X incx Y incy"},
    {1, "sscal dscal cscal zscal", "n alpha X incx"},
    {1, "- - csscal zdscal", "n alpha_r X incx"},
    {1, "saxpy daxpy caxpy zaxpy", "n alpha x incx Y incy"},
    {1, "saxpby daxpby caxpby zaxpby", "n alpha x incx beta Y incy"},
    {1, "srot drot csrot zdrot", "n X incx Y incy alpha_r beta_r"},
    {1, "srotm drotm - -", "n X incx Y incy h"},
    {2, "sgemv dgemv cgemv zgemv", "trans m n alpha a lda x incx beta Y incy"},
    {2, "sgbmv dgbmv cgbmv zgbmv", "trans m n kl ku alpha a lda x incx beta Y incy"},
    {2, "ssymv dsymv chemv zhemv", "uplo n alpha a lda x incx beta Y incy"},
    {2, "ssbmv dsbmv chbmv zhbmv", "uplo n k alpha a lda x incx beta Y incy"},
    {2, "sspmv dspmv chpmv zhpmv", "uplo n alpha a x incx beta Y incy"},
    {2, "strmv dtrmv ctrmv ztrmv", "uplo trans diag n a lda X incx"},
    {2, "strsv dtrsv ctrsv ztrsv", "uplo trans diag n a lda X incx"},
    {2, "stbmv dtbmv ctbmv ztbmv", "uplo trans diag n k a lda X incx"},
    {2, "stbsv dtbsv ctbsv ztbsv", "uplo trans diag n k a lda X incx"},
    {2, "stpmv dtpmv ctpmv ztpmv", "uplo trans diag n a X incx"},
    {2, "stpsv dtpsv ctpsv ztpsv", "uplo trans diag n a X incx"},
    {2, "sger dger cgeru zgeru", "m n alpha x incx y incy A lda"},
    {2, "- - cgerc zgerc", "m n alpha x incx y incy A lda"},
    {2, "ssyr dsyr cher zher", "uplo n alpha_r x incx A lda"},
    {2, "sspr dspr chpr zhpr", "uplo n alpha_r x incx A"},
    {2, "ssyr2 dsyr2 cher2 zher2", "uplo n alpha x incx y incy A lda"},
    {2, "sspr2 dspr2 chpr2 zhpr2", "uplo n alpha x incx y incy A"},
    {3, "sgemm dgemm cgemm zgemm", "trans transb m n k alpha a lda b ldb beta C ldc"},
    {3, "sgemmt dgemmt cgemmt zgemmt", "uplo trans transb n k alpha a lda b ldb beta C ldc"},
    {3, "sgemmtr dgemmtr cgemmtr zgemmtr", "uplo trans transb n k alpha a lda b ldb beta C ldc"},
    {3, "ssymm dsymm csymm zsymm", "side uplo m n alpha a lda b ldb beta C ldc"},
    {3, "- - chemm zhemm", "side uplo m n alpha a lda b ldb beta C ldc"},
    {3, "ssyrk dsyrk csyrk zsyrk", "uplo trans n k alpha a lda beta C ldc"},
    {3, "- - cherk zherk", "uplo trans n k alpha_r a lda beta_r C ldc"},
    {3, "ssyr2k dsyr2k csyr2k zsyr2k", "uplo trans n k alpha a lda b ldb beta C ldc"},
    {3, "- - cher2k zher2k", "uplo trans n k alpha a lda b ldb beta_r C ldc"},
    {3, "strmm dtrmm ctrmm ztrmm", "side uplo trans diag m n alpha a lda B ldb"},
    {3, "strsm dtrsm ctrsm ztrsm", "side uplo trans diag m n alpha a lda B ldb"},
    {3, "somatcopy domatcopy comatcopy zomatcopy", "layout trans m n alpha a lda B ldb"},
};

std::vector<std::string> words(const char* text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

}  // namespace

bool Routine::is_extension() const {
  return family == "axpby" || family == "omatcopy" || family.starts_with("gemmt");
}

bool Routine::takes(const std::string& parameter) const {
  return std::ranges::count(parameters, parameter) != 0;
}

const std::vector<Routine>& routines() {
  static const std::vector<Routine> all = [] {
    std::vector<Routine> list;
    for (const Row& row : kRows) {
      const std::vector<std::string> names = words(row.names);
      const std::string family = names[names[0] != "-" ? 0 : 2].substr(1);
      for (int i = 0; i < 4; ++i) {
        if (names[i] != "-") {
          list.push_back({names[i], "sdcz"[i], family, static_cast<int>(row.level),
                          words(row.parameters), row.result});
        }
      }
    }
    return list;
  }();
  return all;
}

}  // namespace gatun::test
