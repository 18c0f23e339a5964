# The benchmark's native parts. They are no part of libgatun, and can be configured alone.
cmake_minimum_required(VERSION 3.20)
project(gatun_bench LANGUAGES CXX)

function(add_bench_library name)
  add_library(${name} SHARED ${ARGN})
  set_target_properties(${name} PROPERTIES
    CXX_STANDARD 20
    CXX_STANDARD_REQUIRED ON
    CXX_VISIBILITY_PRESET hidden
    EXPORT_COMPILE_COMMANDS ON)
  # Optimised whatever the build type: an unoptimised loop would report a false peak.
  target_compile_options(${name} PRIVATE
    -O2 -ffp-contract=fast -fno-exceptions -fno-rtti -Wall -Wextra -Werror)
endfunction()

add_bench_library(gatun_bench fma_peak.cpp gtsv_loop.cpp triad.cpp)

# The launcher builds again once a file that is listed here has appeared.
set(awaited ${PROJECT_BINARY_DIR}/awaited.txt)
file(WRITE ${awaited} "")

if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  set(GATUN_LIBXSMM_PREFIX /usr CACHE PATH "Where LIBXSMM 1.17 is installed")
  set(xsmm ${GATUN_LIBXSMM_PREFIX}/lib/libxsmm.a)
  if(EXISTS ${xsmm})
    add_bench_library(gatun_libxsmm libxsmm.cpp)
    target_include_directories(gatun_libxsmm SYSTEM PRIVATE ${GATUN_LIBXSMM_PREFIX}/include)
    # It needs no BLAS for the shapes that it races on. The stubs that stand in for one stay hidden.
    target_link_libraries(gatun_libxsmm PRIVATE
      ${xsmm} ${GATUN_LIBXSMM_PREFIX}/lib/libxsmmnoblas.a pthread rt dl m)
    target_link_options(gatun_libxsmm PRIVATE LINKER:--exclude-libs,ALL LINKER:--gc-sections)
  else()
    file(APPEND ${awaited} "${xsmm}\n")
  endif()
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT CMAKE_CROSSCOMPILING)
  set(dnnl /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/libdnnl.so)
  get_filename_component(dnnl_file ${dnnl} REALPATH)
  if(NOT EXISTS ${dnnl})
    file(APPEND ${awaited} "${dnnl}\n")
  elseif(dnnl_file MATCHES "\\.so\\.2\\.")
    # oneDNN 3 has another interface.
    add_bench_library(gatun_onednn onednn.cpp)
    target_compile_options(gatun_onednn PRIVATE -fexceptions -frtti)
    target_link_libraries(gatun_onednn PRIVATE ${dnnl})
  endif()
endif()

# gatun_pair has no code. It needs the files lapack.so and blas.so of its own folder, in that order,
# so loading it binds any LAPACK to any BLAS. The placeholders only give the linker those names.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(empty ${PROJECT_BINARY_DIR}/empty.cpp)
  file(CONFIGURE OUTPUT ${empty} CONTENT "")
  add_library(gatun_pair SHARED ${empty})
  set_target_properties(gatun_pair PROPERTIES NO_SONAME ON SKIP_BUILD_RPATH ON)
  target_link_options(gatun_pair PRIVATE -nostdlib LINKER:--no-as-needed)
  foreach(name lapack blas)
    # A response file, because generators disagree on how to escape a dollar.
    set(options ${PROJECT_BINARY_DIR}/${name}.options)
    file(CONFIGURE OUTPUT ${options} CONTENT "-Wl,-soname,$ORIGIN/${name}.so")
    add_library(${name}_placeholder SHARED ${empty})
    set_target_properties(${name}_placeholder PROPERTIES
      NO_SONAME ON
      LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
    target_link_options(${name}_placeholder PRIVATE -nostdlib @${options})
    target_link_libraries(gatun_pair PRIVATE $<TARGET_FILE:${name}_placeholder>)
    add_dependencies(gatun_pair ${name}_placeholder)
  endforeach()
endif()
