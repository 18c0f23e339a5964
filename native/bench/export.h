// Marks what the benchmark's Java side looks up.
#ifndef GATUN_BENCH_EXPORT_H
#define GATUN_BENCH_EXPORT_H

#define GATUN_BENCH_EXPORT extern "C" __attribute__((visibility("default")))

#endif  // GATUN_BENCH_EXPORT_H
