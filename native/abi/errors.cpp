// The error handlers, and the rest of what the reference exports beside its routines. The library
// reaches all of these through the dynamic linker, so a program's own definitions take over.
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "host/log.h"
#include "interfaces.h"

namespace {

constexpr size_t kLongestName = 32;

char capital(char letter) {
  return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
}

void complain(const char* name, size_t length, int number) {
  gatun::abi::tell("parameter %d to routine %.*s was incorrect", number, static_cast<int>(length),
                   name);
}

}  // namespace

extern "C" {

// A Fortran caller ends the name by its length, and a C caller, who may give no length, by a NUL.
void default_xerbla(const char* name, const int* number, size_t length) {
  size_t end = 0;
  while (end < kLongestName && (end < length || length == 0) && name[end] > ' ') {
    ++end;
  }
  complain(name, end, *number);
}

void default_cblas_xerbla(CBLAS_INT place, const char* routine, const char* format, ...) {
  if (place != 0) {
    complain(routine, strlen(routine), place);
  }
  va_list details;
  va_start(details, format);
  if (format[0] != '\0') {
    vfprintf(stderr, format, details);
  }
  va_end(details);
}

#pragma GCC visibility push(default)

int RowMajorStrg = 0;
int CBLAS_CallFromC = 0;

// Weak, so that no compiler assumes that these are the definitions in use.
[[gnu::weak, gnu::alias("default_xerbla")]] void xerbla_(const char* name, const int* number,
                                                         size_t length);
[[gnu::weak, gnu::alias("default_cblas_xerbla")]] void cblas_xerbla(CBLAS_INT place,
                                                                    const char* routine,
                                                                    const char* format, ...);

void xerbla_array_(const char* letters, const int* length, const int* number) {
  char name[kLongestName + 1] = {};
  for (int i = 0; i < static_cast<int>(kLongestName); ++i) {
    name[i] = i < *length ? letters[i] : ' ';
  }
  xerbla_(name, number, kLongestName);
}

int lsame_(const char* first, const char* second) {
  return capital(*first) == capital(*second) ? 1 : 0;
}

#pragma GCC visibility pop

}  // extern "C"

void gatun::abi::report_bad_argument(const char* entry, int number, int shift) {
  const char* underscore = strchr(entry, '_');
  if (underscore != nullptr) {
    // Under the reference, a program that defines only xerbla_ hears of CBLAS's errors too.
    if (cblas_xerbla != default_cblas_xerbla || xerbla_ == default_xerbla) {
      // Handlers written for the reference renumber the arguments if this is set. Ours are right.
      __atomic_store_n(&RowMajorStrg, 0, __ATOMIC_RELAXED);
      cblas_xerbla(number + shift, entry, "");
      return;
    }
    entry = underscore + 1;
  }
  char name[kLongestName] = "      ";
  for (size_t i = 0; entry[i] != '\0'; ++i) {
    name[i] = capital(entry[i]);
  }
  xerbla_(name, &number, strlen(name));
}
