# The suites under qemu-aarch64, which is too slow for all of their cases.
set(GATUN_SHIPPED_LIBRARY "" CACHE FILEPATH "Another build of libgatun.so, to be tested as well")

# Every suite briefly, the quick ones whole, and a sample of the others' cases of every size.
function(add_neon_tests name seed)
  function(add_run run)
    add_test(NAME ${name}.${run} COMMAND gatun_suites neon --best --seed ${seed} ${ARGN})
    if(library)
      # LD_PRELOAD only warns of a missing file.
      set_tests_properties(${name}.${run} PROPERTIES
        REQUIRED_FILES ${library} ENVIRONMENT QEMU_SET_ENV=LD_PRELOAD=${library})
    endif()
  endfunction()
  set(library ${ARGN})
  add_run(brief --brief ${all_suites})
  add_run(whole ${kernel_suites} packing magnitudes)
  foreach(suite products level1 level2 level3 blas_bits batches sparse tridiagonal contractions)
    add_run(${suite} --sample 20 ${suite})
  endforeach()
endfunction()

add_neon_tests(neon 1)
if(GATUN_SHIPPED_LIBRARY)
  add_neon_tests(shipped 2 ${GATUN_SHIPPED_LIBRARY})
endif()
add_test(NAME portable.brief COMMAND gatun_suites portable --brief ${all_suites})
