// The memory functions of Linux, macOS and Windows. They note their arguments, and one may fail.
#include <stdio.h>
#include <string.h>

char notes[256];
char refused[32];
static char page[16384];

// An address other than the page's shows as a question mark.
#define NOTE(address, format, ...)                                                         \
  snprintf(notes + strlen(notes), sizeof notes - strlen(notes), format "%s ", __VA_ARGS__, \
           (address) == page ? ";" : "?")
#define IS_REFUSED (strcmp(refused, __func__) == 0)

int getpagesize(void) { return sizeof page; }

void* mmap(void* hint, size_t bytes, int protection, int flags, int file, long offset) {
  NOTE(hint == NULL ? page : NULL, "mmap %zx %x %x %d %ld", bytes, protection, flags, file, offset);
  return IS_REFUSED ? (void*)-1 : page;
}

int mprotect(char* start, size_t bytes, int protection) {
  NOTE(start, "mprotect %zx %x", bytes, protection);
  return IS_REFUSED ? -1 : 0;
}

void sys_icache_invalidate(char* start, size_t bytes) { NOTE(start, "invalidate %zx", bytes); }

int munmap(char* start, size_t bytes) {
  NOTE(start, "munmap %zx", bytes);
  return 0;
}

void* VirtualAlloc(void* hint, size_t bytes, unsigned type, unsigned protection) {
  NOTE(hint == NULL ? page : NULL, "alloc %zx %x %x", bytes, type, protection);
  return IS_REFUSED ? NULL : page;
}

int VirtualProtect(char* start, size_t bytes, unsigned protection, unsigned* old) {
  NOTE(start, "protect %zx %x", bytes, protection);
  *old = 4;
  return !IS_REFUSED;
}

int FlushInstructionCache(long process, char* start, size_t bytes) {
  NOTE(start, "flush %ld %zx", process, bytes);
  return 1;
}

int VirtualFree(char* start, size_t bytes, unsigned type) {
  NOTE(start, "free %zx %x", bytes, type);
  return 1;
}
