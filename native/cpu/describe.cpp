// The context as text, for people.
#include "cpu/context.h"
#include "gatun.h"

namespace gatun {
namespace {

// Keeps its buffer ended by a NUL, and drops what does not fit.
class Writer {
 public:
  Writer(char* text, Index capacity) : text_(text), capacity_(capacity) {
    if (capacity > 0) {
      text[0] = '\0';
    }
  }

  Writer& operator<<(const char* words) {
    for (; *words != '\0' && length_ + 1 < capacity_; ++words) {
      text_[length_++] = *words;
      text_[length_] = '\0';
    }
    return *this;
  }

  Writer& operator<<(Index number) {
    char digits[20] = {};
    char* first = digits + sizeof digits - 1;
    for (bool more = true; more; more = number != 0) {
      *--first = static_cast<char>('0' + number % 10);
      number /= 10;
    }
    return *this << first;
  }

 private:
  char* text_;
  Index capacity_;
  Index length_ = 0;
};

void write_tiles(Writer& out, const Kernels& kernels) {
  for (Index i = 0; i < kernels.tile_count; ++i) {
    out << " " << kernels.tiles[i].rows << "x" << kernels.tiles[i].columns;
  }
}

}  // namespace

void describe(const Context& context, char* text, Index capacity) {
  const Cpu& cpu = context.cpu;
  Writer out(text, capacity);
  out << "cpu=" << cpu.name << "\nkernels=" << context.set->name << "\nsupported=";
  for (int isa = best_isa(cpu); isa > GATUN_ISA_BEST; --isa) {
    if (const KernelSet* set = kernel_set_for(cpu, isa)) {
      out << set->name << " ";
    }
  }
  out << "\nlevel1=" << cpu.caches.level1_bytes << "\nlevel2=" << cpu.caches.level2_bytes;
  out << "\ncaches=" << (cpu.caches.reported ? "reported" : "assumed") << "\ntiles=FP64";
  write_tiles(out, context.set->f64);
  out << ", FP32";
  write_tiles(out, context.set->f32);
  out << "\n";
}

}  // namespace gatun
