# The native tests: README.md lists them.
set(kernel_suites tiles dot copy)
set(driver_suites products bits packing special plans batches convolution sparse tridiagonal
  contractions functions tensors)
set(blas_suites level1 magnitudes rotations level2 level3 blas_bits blas_special blas_plans)
set(all_suites ${kernel_suites} ${driver_suites} wide ${blas_suites} blas_wide)

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  set(x86 TRUE)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
  set(aarch64 TRUE)
endif()

if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(emulated TRUE)
  set(brief_if_emulated --brief)
endif()

include_directories(. .. ${PROJECT_SOURCE_DIR}/include)
# The suites look inside the opaque context. GCC 12's vectoriser drops a pair of roundings to float.
add_compile_options(
  "$<$<COMPILE_LANGUAGE:CXX>:-fno-strict-aliasing;-ffp-contract=off;-fno-tree-slp-vectorize>")

# ---- Code that runs both on Linux and on the bare machine.

function(add_freestanding name)
  add_library(${name} OBJECT ${ARGN})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  target_compile_options(${name} PRIVATE
    "$<$<COMPILE_LANGUAGE:CXX>:-ffreestanding;-fno-exceptions;-fno-rtti;-fno-stack-protector>")
endfunction()

list(TRANSFORM all_suites REPLACE "(.+)" "suites/\\1.cpp" OUTPUT_VARIABLE suite_sources)
add_freestanding(test_report support/report.cpp)
add_freestanding(test_cases
  support/buffer.cpp support/calls.cpp support/case.cpp support/host.cpp support/judge_matrix.cpp
  support/judge_vector.cpp support/operand.cpp support/reference.cpp support/stages.cpp)
add_freestanding(test_suites ${suite_sources} suites/runner.cpp)
if(x86)
  target_sources(test_suites PRIVATE support/watched_call_x86.S)
elseif(aarch64)
  target_sources(test_suites PRIVATE support/watched_call_aarch64.S)
endif()

# ---- On this CPU. All but detection goes through the shared library, as users do.

find_package(Threads REQUIRED)
add_library(test_hosted OBJECT hosted/platform.cpp)
target_compile_definitions(test_hosted PRIVATE UNDER_QEMU=$<BOOL:${emulated}>)

add_executable(gatun_suites hosted/suites_main.cpp)
target_link_libraries(gatun_suites PRIVATE
  test_suites test_cases test_report test_hosted gatun Threads::Threads)

include(native_sets.cmake)
if(emulated)
  include(aarch64/emulated.cmake)
else()
  foreach(set IN LISTS native_sets)
    foreach(suite IN LISTS all_suites)
      add_test(NAME ${set}.${suite} COMMAND gatun_suites ${set} ${suite})
    endforeach()
  endforeach()
endif()
list(GET native_sets -1 best_set)
add_test(NAME cpu.choice COMMAND gatun_suites ${best_set} --best --brief products)

add_executable(threads_test hosted/threads_test.cpp)
target_link_libraries(threads_test PRIVATE test_cases test_report test_hosted gatun Threads::Threads)
add_test(NAME library.threads COMMAND threads_test ${brief_if_emulated})

add_executable(c99_test hosted/c99_test.c)
set_target_properties(c99_test PROPERTIES C_STANDARD 99 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
target_compile_options(c99_test PRIVATE -pedantic-errors -Wstrict-prototypes)
target_link_libraries(c99_test PRIVATE gatun)
add_test(NAME library.c99 COMMAND c99_test)

add_test(NAME library.symbols
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/platforms/checks/symbols $<TARGET_FILE:gatun>)

add_subdirectory(platforms/macos)

add_executable(arm_detection_test hosted/arm_detection_test.cpp)
target_link_libraries(arm_detection_test PRIVATE test_report test_hosted gatun_objects)
add_test(NAME cpu.arm_detection COMMAND arm_detection_test)

if(aarch64)
  add_test(NAME neon.cycles COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/cycles/check-neon
    $<FILTER:$<TARGET_OBJECTS:gatun_objects>,INCLUDE,/neon/gemm_> COMMAND_EXPAND_LISTS)
endif()

# ---- On other x86 CPUs. These run on every host, and fail where their emulator is missing.

if(x86)
  add_executable(detection_test hosted/detection_test.cpp)
  target_link_libraries(detection_test PRIVATE test_report test_hosted gatun_objects)
  add_test(NAME cpu.detection COMMAND detection_test)

  # qemu keeps a record for every reserved page, so the wide suites are left to Bochs.
  function(add_qemu_test name model set)
    add_test(NAME qemu.${name} COMMAND qemu-x86_64 -cpu ${model} $<TARGET_FILE:gatun_suites>
      ${set} --best --brief ${ARGN})
  endfunction()
  add_qemu_test(nehalem Nehalem portable ${kernel_suites} ${driver_suites})
  add_qemu_test(nehalem.blas Nehalem portable ${blas_suites})
  # qemu 7.2 reads the masked-off lanes of vmaskmov, and faults. Level 2 masks off whole columns,
  # and the tridiagonal solver lanes before an operand. Bochs covers those guard pages.
  set(near_suites ${driver_suites})
  list(REMOVE_ITEM near_suites tridiagonal)
  add_qemu_test(haswell Haswell avx2 --slack 0 64 ${kernel_suites} ${near_suites})
  add_qemu_test(haswell.blas Haswell avx2 --slack 1000000 1000000 ${blas_suites} tridiagonal)

  add_freestanding(test_bare bare/boot.S bare/platform.cpp bare/suites_main.cpp)
  add_executable(bare_suites)
  target_link_libraries(bare_suites PRIVATE
    test_bare test_suites test_cases test_report gatun_objects)
  set(layout ${CMAKE_CURRENT_SOURCE_DIR}/bare/image.ld)
  set(image ${CMAKE_CURRENT_BINARY_DIR}/bare_suites.img)
  set_target_properties(bare_suites PROPERTIES LINK_DEPENDS ${layout})
  target_link_options(bare_suites PRIVATE -nostdlib -static LINKER:--build-id=none -T${layout})
  add_custom_command(TARGET bare_suites POST_BUILD VERBATIM
    COMMAND ${CMAKE_OBJCOPY} -O binary $<TARGET_FILE:bare_suites> ${image})

  set(model_avx2 corei7_haswell_4770)
  set(model_avx512 tigerlake)
  function(add_bochs_test set name)
    add_test(NAME bochs.${set}.${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/bare/run-in-bochs
      ${image} ${model_${set}} ${set} --best --brief ${ARGN})
  endfunction()
  add_bochs_test(avx2 kernels ${kernel_suites})
  add_bochs_test(avx2 driver products wide batches sparse tridiagonal)
  add_bochs_test(avx2 blas level1 level2 level3)
  add_bochs_test(avx512 kernels ${kernel_suites})
  add_bochs_test(avx512 driver ${driver_suites} wide)
  add_bochs_test(avx512 level1 level1 magnitudes)
  add_bochs_test(avx512 level3 level3)
  # Bochs 2.7 reads 16 bytes for AVX-512's vmovddup of 8, which level 2 has.
  add_bochs_test(avx512 blas --slack 0 8 level2 blas_bits blas_special blas_plans blas_wide)
endif()

# Only so that a hang ends.
get_directory_property(tests TESTS)
set_tests_properties(${tests} PROPERTIES TIMEOUT 300)
