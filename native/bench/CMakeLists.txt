# The benchmark's yardstick. It is no part of libgatun, and can be configured alone.
cmake_minimum_required(VERSION 3.20)
project(gatun_bench LANGUAGES CXX)

add_library(gatun_bench SHARED fma_peak.cpp)
set_target_properties(gatun_bench PROPERTIES
  CXX_STANDARD 20
  CXX_STANDARD_REQUIRED ON
  CXX_VISIBILITY_PRESET hidden
  EXPORT_COMPILE_COMMANDS ON)
# Optimised whatever the build type: an unoptimised loop would report a false peak.
target_compile_options(gatun_bench PRIVATE
  -O2 -ffp-contract=fast -fno-exceptions -fno-rtti -Wall -Wextra -Werror)
