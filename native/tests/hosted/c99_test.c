// The library as a C99 program sees it: the header, opening, describing and one product.
#include "gatun.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { kCapacity = 4096 };

static void expect(int holds, const char* otherwise) {
  if (!holds) {
    printf("FAILED: %s\n", otherwise);
    exit(1);
  }
}

// Every capacity gets as much of the text as fits, a NUL, and no byte more.
static void check_description(const gatun_context* context) {
  static char whole[kCapacity];
  static char cut[kCapacity];
  gatun_describe(context, whole, kCapacity / 2);
  const long long length = (long long)strlen(whole);
  expect(length > 0 && whole[length - 1] == '\n', "the description is not whole lines");
  for (const char* line = whole; *line != '\0'; line += strcspn(line, "\n") + 1) {
    expect(strcspn(line, "=") < strcspn(line, "\n"), "a line is not key=value");
  }
  for (long long capacity = 0; capacity <= length + 2; ++capacity) {
    memset(cut, '#', sizeof cut);
    gatun_describe(context, cut + 1, capacity);
    expect(cut[0] == '#' && cut[1 + capacity] == '#', "the description overran its buffer");
    if (capacity > 0) {
      const long long kept = capacity - 1 < length ? capacity - 1 : length;
      expect(memcmp(cut + 1, whole, kept) == 0 && cut[1 + kept] == '\0', "the cut text is wrong");
    }
  }
}

static void check_product(const gatun_context* context) {
  const double a[] = {1, 2, 3, 4, 5, 6};
  double c[4] = {0};
  expect(gatun_gemm_small(context, GATUN_F64, 2, 2, 3, 1, a, 3, 1, a, 1, 3, 0, c, 2, 1) == 1,
         "a tiny product was declined");
  expect(c[0] == 14 && c[1] == 32 && c[2] == 32 && c[3] == 77, "the product is wrong");
}

int main(void) {
  gatun_context context;
  expect(gatun_open(&context, GATUN_ISA_BEST) != 0, "no set can be opened");
  check_description(&context);
  check_product(&context);

  expect(gatun_open(&context, -1) == 0 && gatun_open(&context, 99) == 0, "an unknown set opened");
  check_description(&context);
  return 0;
}
