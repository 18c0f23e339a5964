// The two libraries. The tests link with neither, so the calls within each stay within it.
#ifndef GATUN_ABI_TESTS_SUPPORT_LIBRARY_H
#define GATUN_ABI_TESTS_SUPPORT_LIBRARY_H

#include <dlfcn.h>

#include <string>

#include "cblas.h"
#include "support/expect.h"

namespace gatun::test {

class Library {
 public:
  explicit Library(const char* path) : handle_(dlopen(path, RTLD_NOW | RTLD_LOCAL)) {
    expect(handle_ != nullptr, std::string("cannot load ") + path);
  }

  template <class Symbol>
  Symbol* find(const std::string& name) const {
    void* symbol = dlsym(handle_, name.c_str());
    expect(symbol != nullptr, name + " is not exported");
    return reinterpret_cast<Symbol*>(symbol);
  }

  void close() const { expect(dlclose(handle_) == 0, "dlclose failed"); }

 private:
  void* handle_;
};

inline const Library& ours() {
  static const Library library(OUR_LIBRARY);
  return library;
}

inline const Library& reference() {
  static const Library library(REFERENCE_LIBRARY);
  return library;
}

// A function of cblas.h, in our library.
#define OURS(function) (gatun::test::ours().find<decltype(function)>(#function))

}  // namespace gatun::test

#endif  // GATUN_ABI_TESTS_SUPPORT_LIBRARY_H
