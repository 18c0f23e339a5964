// Preloaded into a JVM, this makes the files of Gatun's library under FAULTY_FOLDER fail as they
// would on a file system that is READ_ONLY, FULL or NOEXEC, as FOLDER_FAULT says. Real mounts need
// privileges that many machines withhold, and permissions do not stop root.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

static int suffers(const char* path, const char* fault) {
  const char* folder = getenv("FAULTY_FOLDER");
  return path != NULL && strcmp(getenv("FOLDER_FAULT"), fault) == 0 &&
         strncmp(path, folder, strlen(folder)) == 0 && strstr(path, "/libgatun-") != NULL;
}

int open64(const char* path, int flags, ...) {
  if (suffers(path, "READ_ONLY")) {
    errno = EROFS;
    return -1;
  }
  va_list rest;
  va_start(rest, flags);
  const int mode = (flags & O_CREAT) != 0 ? va_arg(rest, int) : 0;
  va_end(rest);
  return openat(AT_FDCWD, path, flags, mode);
}

// A JDK calls one name or the other.
int open(const char* path, int flags, ...) __attribute__((alias("open64")));

ssize_t write(int file, const void* bytes, size_t count) {
  char link[32];
  char path[PATH_MAX] = "";
  snprintf(link, sizeof link, "/proc/self/fd/%d", file);
  if (readlink(link, path, sizeof path - 1) > 0 && suffers(path, "FULL")) {
    // The disk fills part of the way through the file.
    if (lseek(file, 0, SEEK_CUR) > 0) {
      errno = ENOSPC;
      return -1;
    }
    count = (count + 1) / 2;
  }
  return syscall(SYS_write, file, bytes, count);
}

void* dlopen(const char* path, int flags) {
  void* (*real)(const char*, int) = dlsym(RTLD_NEXT, "dlopen");
  // A path that cannot exist, so that dlerror has something to report.
  return real(suffers(path, "NOEXEC") ? "/dev/null/noexec" : path, flags);
}
