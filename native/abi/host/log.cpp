#include "host/log.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

namespace gatun::abi {

// One write keeps the lines of several threads apart, and takes less stack than fprintf does.
void tell(const char* format, ...) {
  char line[512] = "gatun: ";
  const size_t start = strlen(line);
  va_list values;
  va_start(values, format);
  vsnprintf(line + start, sizeof line - start - 1, format, values);
  va_end(values);
  line[strlen(line)] = '\n';
  fputs(line, stderr);
}

}  // namespace gatun::abi
