// A thread's rounding, flushing and trapping, and the exceptions that it has raised. The functions
// of fenv.h would need libm, and know nothing of flushing.
#ifndef GATUN_ABI_HOST_FLOAT_MODE_H
#define GATUN_ABI_HOST_FLOAT_MODE_H

namespace gatun::abi {

#if defined(__x86_64__)

constexpr unsigned kExceptionFlags = 0x3f;

inline unsigned float_mode() { return __builtin_ia32_stmxcsr() & ~kExceptionFlags; }

inline unsigned raised_exceptions() { return __builtin_ia32_stmxcsr() & kExceptionFlags; }

inline void set_float_state(unsigned mode, unsigned raised) {
  __builtin_ia32_ldmxcsr(mode | raised);
}

#elif defined(__aarch64__)

inline unsigned float_mode() {
  unsigned long mode;
  asm volatile("mrs %0, fpcr" : "=r"(mode));
  return static_cast<unsigned>(mode);
}

inline unsigned raised_exceptions() {
  unsigned long raised;
  asm volatile("mrs %0, fpsr" : "=r"(raised));
  return static_cast<unsigned>(raised);
}

inline void set_float_state(unsigned long mode, unsigned long raised) {
  asm volatile("msr fpcr, %0\n\tmsr fpsr, %1" : : "r"(mode), "r"(raised) : "memory");
}

#else
#error "Workers need a way to take on the floating-point mode of their caller."
#endif

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_FLOAT_MODE_H
