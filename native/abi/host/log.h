// The few lines that the library prints.
#ifndef GATUN_ABI_HOST_LOG_H
#define GATUN_ABI_HOST_LOG_H

namespace gatun::abi {

// Writes "gatun: " and one line to stderr.
[[gnu::cold, gnu::format(printf, 1, 2)]] void tell(const char* format, ...);

}  // namespace gatun::abi

#endif  // GATUN_ABI_HOST_LOG_H
