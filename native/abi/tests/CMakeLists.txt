# The tests of libblas.so.3: README.md lists them.
set(GATUN_NETLIB_DIR /usr/lib/${CMAKE_LIBRARY_ARCHITECTURE} CACHE PATH
  "The folder that holds blas/ and lapack/, with Netlib's libraries and test programs")
set(reference ${GATUN_NETLIB_DIR}/blas/libblas.so.3)
include(${PROJECT_SOURCE_DIR}/native/tests/native_sets.cmake)

# The time limit is only so that a hang ends. EMULATOR is for the scripts that start a program.
function(finish_tests)
  get_directory_property(tests TESTS)
  set_tests_properties(${tests} PROPERTIES TIMEOUT 300)
  string(JOIN " " emulator ${CMAKE_CROSSCOMPILING_EMULATOR})
  set_property(TEST ${tests} APPEND PROPERTY ENVIRONMENT "EMULATOR=${emulator}")
endfunction()

if(CMAKE_CROSSCOMPILING_EMULATOR)
  set(emulated TRUE)
  list(REMOVE_ITEM native_sets portable)
endif()

add_subdirectory(netlib)

# ---- Our own suites.

file(GLOB sources CONFIGURE_DEPENDS suites/*.cpp support/*.cpp)
add_executable(blas_suites ${sources} ../host/processors.cpp)
add_dependencies(blas_suites gatun_blas)
target_include_directories(blas_suites PRIVATE . .. ${PROJECT_SOURCE_DIR}/include
  ${PROJECT_SOURCE_DIR}/native ${PROJECT_SOURCE_DIR}/native/tests)
target_compile_definitions(blas_suites PRIVATE
  OUR_LIBRARY="$<TARGET_SONAME_FILE:gatun_blas>" REFERENCE_LIBRARY="${reference}"
  UNDER_QEMU=$<BOOL:${emulated}>)
# It builds in half the time, and runs as fast.
target_compile_options(blas_suites PRIVATE -O1)
find_package(Threads REQUIRED)
target_link_libraries(blas_suites PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
# So that the libraries find its error handlers.
set_target_properties(blas_suites PROPERTIES ENABLE_EXPORTS ON)

if(emulated)
  # The others take minutes there, measure qemu's own memory, or crash it by forking among threads.
  set(suites_of_a_set level1 batches edges faults modes)
  set(other_suites rotations errors settings)
else()
  set(suites_of_a_set level1 level2 level3 batches edges wide faults bits modes)
  set(other_suites rotations errors threads lifetime memory settings)
endif()
foreach(set IN LISTS native_sets)
  foreach(suite IN LISTS suites_of_a_set)
    add_test(NAME libblas.${set}.${suite} COMMAND blas_suites ${suite} ${set})
  endforeach()
endforeach()
foreach(suite IN LISTS other_suites)
  add_test(NAME libblas.${suite} COMMAND blas_suites ${suite})
endforeach()

# ---- Programs that link with the library.

function(add_output_test name pattern)
  add_test(NAME libblas.${name} COMMAND ${ARGN})
  set_tests_properties(libblas.${name} PROPERTIES PASS_REGULAR_EXPRESSION "${pattern}")
endfunction()

foreach(program default_handlers own_xerbla)
  add_executable(${program} handlers.c)
  target_link_libraries(${program} PRIVATE gatun_blas)
endforeach()
target_compile_definitions(own_xerbla PRIVATE OWN_XERBLA)

add_output_test(default_handlers "gatun: parameter 5 to routine DSYR was incorrect
gatun: parameter 6 to routine cblas_dsyr was incorrect
gatun: parameter 1 to routine DGESV was incorrect
a = 3" default_handlers)
add_output_test(own_xerbla "own <DSYR  > 5\nown <DSYR  > 5\nown <DGESV> 1\na = 3" own_xerbla)

add_executable(blas_consumer package/consumer/main.c)
target_link_libraries(blas_consumer PRIVATE gatun_blas)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  function(add_older_cpu_test model isa warning)
    add_output_test(qemu.${model} "${warning}.*15 is the largest" env GATUN_ISA=${isa}
      qemu-x86_64 -cpu ${model} $<TARGET_FILE:blas_consumer>)
  endfunction()
  add_older_cpu_test(Haswell avx512 "this CPU runs only: avx2 portable")
  add_older_cpu_test(Nehalem "" "the slower portable kernels are used")
else()
  add_output_test(foreign_set "this CPU runs only: neon portable.*: neon kernels.*15 is the largest"
    blas_consumer)
  set_tests_properties(libblas.foreign_set PROPERTIES ENVIRONMENT "GATUN_ISA=avx2;GATUN_VERBOSE=1")
endif()

add_test(NAME libblas.symbols COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check-symbols
  $<TARGET_FILE:gatun_blas> ${reference} ${PROJECT_SOURCE_DIR}/include/cblas.h)
add_test(NAME libblas.install COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/check-install
  ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR} ${CMAKE_INSTALL_LIBDIR}
  ${CMAKE_C_COMPILER} ${CMAKE_CXX_COMPILER})

finish_tests()
