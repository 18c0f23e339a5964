// The user's settings, from the environment.
#ifndef GATUN_ABI_HOST_SETTINGS_H
#define GATUN_ABI_HOST_SETTINGS_H

namespace gatun::abi {

constexpr int kMostThreads = 1024;

struct Settings {
  int threads;
  int isa;
  bool verbose;
};

// A blank value counts as none. So does a bad one, after a warning that lists the good ones.
Settings read_settings(int processors);

const char* isa_name(int isa);

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_SETTINGS_H
