#include "host/processors.h"

#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

namespace gatun::abi {
namespace {

struct Affinity {
  // The kernel refuses a mask with fewer bits than it has possible processors: at most 8192.
  cpu_set_t mask[8192 / CPU_SETSIZE] = {};
  bool known = sched_getaffinity(getpid(), sizeof mask, mask) == 0;
};

int lesser(int a, int b) { return a < b ? a : b; }

// A file that cannot be read is empty.
template <size_t kSize>
void read_text(const char* path, char (&text)[kSize]) {
  ssize_t length = 0;
  if (const int file = open(path, O_RDONLY | O_CLOEXEC); file >= 0) {
    length = read(file, text, kSize - 1);
    close(file);
  }
  text[length > 0 ? length : 0] = '\0';
}

// The number that is word `word` of a file. "max", "-1" and a missing file give 0. strtoll would
// tie the library to the glibc that it was built with.
long long read_number(const char* folder, const char* name, int word = 0) {
  char path[640];
  char text[48];
  snprintf(path, sizeof path, "%.600s/%s", folder, name);
  read_text(path, text);
  const char* digit = text;
  for (; word > 0 && *digit != '\0'; ++digit) {
    word -= *digit == ' ' ? 1 : 0;
  }
  long long number = 0;
  for (; *digit >= '0' && *digit <= '9' && number < LLONG_MAX / 100; ++digit) {
    number = 10 * number + (*digit - '0');
  }
  return number;
}

int limit_of_folder(const char* folder, bool unified) {
  const long long quota = read_number(folder, unified ? "cpu.max" : "cpu.cfs_quota_us");
  if (quota == 0) {
    return INT_MAX;
  }
  const long long period =
      unified ? read_number(folder, "cpu.max", 1) : read_number(folder, "cpu.cfs_period_us");
  return period != 0 && quota / period < INT_MAX ? static_cast<int>((quota + period - 1) / period)
                                                 : INT_MAX;
}

// In a container the group's own folder may be mounted as the root, which the walk reaches too.
int limit_of_group(const char* mount, const char* group, bool unified) {
  char folder[600];
  const char* hierarchy = unified ? "" : "/cpu";
  snprintf(folder, sizeof folder, "%s%s%s/", mount, hierarchy, group);
  const char* root_end = folder + strlen(mount) + strlen(hierarchy);
  int limit = INT_MAX;
  for (char* slash = strrchr(folder, '/'); slash != nullptr && slash >= root_end;
       slash = strrchr(folder, '/')) {
    *slash = '\0';
    limit = lesser(limit, limit_of_folder(folder, unified));
  }
  return limit;
}

bool lists_cpu(char* controllers) {
  char* rest = nullptr;
  for (const char* name = strtok_r(controllers, ",", &rest); name != nullptr;
       name = strtok_r(nullptr, ",", &rest)) {
    if (strcmp(name, "cpu") == 0) {
      return true;
    }
  }
  return false;
}

int processors_in_affinity() {
  const Affinity affinity;
  return affinity.known ? CPU_COUNT_S(sizeof affinity.mask, affinity.mask)
                        : static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
}

}  // namespace

// Each line is "number:controllers:group". That of version 2 names no controller.
int cgroup_limit(const char* membership, const char* mount) {
  char lines[4096];
  read_text(membership, lines);
  int limit = INT_MAX;
  char* rest = nullptr;
  for (char* line = strtok_r(lines, "\n", &rest); line != nullptr;
       line = strtok_r(nullptr, "\n", &rest)) {
    char* first_colon = strchr(line, ':');
    char* second_colon = first_colon != nullptr ? strchr(first_colon + 1, ':') : nullptr;
    if (second_colon != nullptr) {
      *second_colon = '\0';
      const bool unified = second_colon == first_colon + 1;
      if (unified || lists_cpu(first_colon + 1)) {
        limit = lesser(limit, limit_of_group(mount, second_colon + 1, unified));
      }
    }
  }
  return limit;
}

int usable_processors() {
  const int count =
      lesser(processors_in_affinity(), cgroup_limit("/proc/self/cgroup", "/sys/fs/cgroup"));
  return count > 1 ? count : 1;
}

void use_the_processors_of_the_process() {
  if (const Affinity affinity; affinity.known) {
    sched_setaffinity(0, sizeof affinity.mask, affinity.mask);
  }
}

}  // namespace gatun::abi
