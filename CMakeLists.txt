cmake_minimum_required(VERSION 3.20)
project(gatun VERSION 0.1.0 LANGUAGES C CXX ASM)

option(GATUN_TESTS "Build the native tests" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
add_compile_options("$<$<COMPILE_LANGUAGE:C,CXX>:-Wall;-Wextra;-Werror>")

add_subdirectory(native)
add_subdirectory(native/abi)

if(GATUN_TESTS)
  enable_testing()
  add_subdirectory(native/tests)
  add_subdirectory(native/abi/tests)
endif()
