# gatun_objects is the freestanding core; the tests link it to reach what the library hides.
add_library(gatun_objects OBJECT
  blas/exports.cpp
  blas/gemm_blocks.cpp
  blas/gemm_plan.cpp
  blas/gemm_scheme.cpp
  blas/gemm_small.cpp
  blas/gemm_step.cpp
  blas/pack_job.cpp
  blas/task_grid.cpp
  blas/tile_walk.cpp
  cpu/context.cpp
  cpu/describe.cpp
  cpu/detect.cpp
  cpu/x86.cpp
  kernels/portable/kernel_set.cpp)

# A set is its table, compiled with its own instructions, and every kernel in its folder.
function(add_kernel_set name)
  file(GLOB kernels CONFIGURE_DEPENDS kernels/${name}/*.S)
  target_sources(gatun_objects PRIVATE kernels/${name}/kernel_set.cpp ${kernels})
  set_source_files_properties(kernels/${name}/kernel_set.cpp PROPERTIES COMPILE_OPTIONS "${ARGN}")
endfunction()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  add_kernel_set(avx2 -mavx2 -mfma)
  add_kernel_set(avx512 -mavx512f -mavx512dq -mavx512bw -mavx512vl -mfma -mbmi2)
endif()

target_include_directories(gatun_objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
set_target_properties(gatun_objects PROPERTIES
  POSITION_INDEPENDENT_CODE ON
  CXX_VISIBILITY_PRESET hidden)
set(core_options
  -ffreestanding -fno-exceptions -fno-rtti -fno-stack-protector
  # Plans live in the host's opaque memory.
  -fno-strict-aliasing
  # Fusing in one copy of a loop and not in another would change the bits.
  -ffp-contract=off
  # A vector load of fields that were just stored one by one stalls for longer than a tile takes.
  -fno-tree-slp-vectorize)
target_compile_options(gatun_objects PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:${core_options}>")

# Linking with nothing, and leaving nothing undefined, proves that it loads on any libc.
add_library(gatun SHARED $<TARGET_OBJECTS:gatun_objects>)
target_include_directories(gatun INTERFACE ${PROJECT_SOURCE_DIR}/include)
set_target_properties(gatun PROPERTIES LINKER_LANGUAGE C)
target_link_options(gatun PRIVATE -nostdlib
  LINKER:--as-needed LINKER:--no-undefined LINKER:-z,noexecstack)
