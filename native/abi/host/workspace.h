// Workspaces, borrowed from a bounded pool.
#ifndef GATUN_ABI_HOST_WORKSPACE_H
#define GATUN_ABI_HOST_WORKSPACE_H

#include "gatun.h"

namespace gatun::abi {

// Holds nothing until asked, and gives back what it holds when it ends.
class Workspace {
 public:
  struct alignas(GATUN_ALIGNMENT) Block {
    long long bytes;  // how many follow this header
  };

  Workspace() = default;
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  ~Workspace() {
    if (block_ != nullptr) {
      give_back();
    }
  }

  // Returns false if there is no memory. The contents are lost.
  bool try_reserve(long long bytes) {
    return bytes <= (block_ != nullptr ? block_->bytes : 0) || grow(bytes);
  }

  // Ends the process if there is no memory, as a BLAS routine has no way to say that it failed.
  void reserve(long long bytes) {
    if (!try_reserve(bytes)) [[unlikely]] {
      insist(bytes);
    }
  }

  void* memory() const { return block_ != nullptr ? block_ + 1 : nullptr; }

 private:
  bool grow(long long bytes);
  [[gnu::cold]] void insist(long long bytes);
  void give_back();

  Block* block_ = nullptr;
};

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_WORKSPACE_H
