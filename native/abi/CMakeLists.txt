# libblas.so.3: the Fortran and CBLAS interfaces, and a host that gives the core memory and threads.
find_package(Threads REQUIRED)

file(GLOB host_sources CONFIGURE_DEPENDS host/*.cpp)
add_library(gatun_blas SHARED exports.cpp errors.cpp ${host_sources} $<TARGET_OBJECTS:gatun_objects>)
target_include_directories(gatun_blas PRIVATE . ..
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_compile_definitions(gatun_blas PRIVATE GATUN_VERSION="${PROJECT_VERSION}")
target_compile_options(gatun_blas PRIVATE -fno-exceptions -fno-rtti
  # The entries look inside the opaque context, through blas/level1/short.h.
  -fno-strict-aliasing
  # A vector load of arguments that were just stored one by one stalls.
  -fno-tree-slp-vectorize)

set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(gatun_blas PROPERTIES
  OUTPUT_NAME blas
  SOVERSION 3
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  LINKER_LANGUAGE C
  LINK_DEPENDS ${exports})
# CMake would add the C++ run-time libraries, and nothing here may use them.
set(CMAKE_CXX_IMPLICIT_LINK_LIBRARIES "")
target_link_libraries(gatun_blas PRIVATE Threads::Threads)
target_link_options(gatun_blas PRIVATE
  LINKER:--version-script=${exports} LINKER:--as-needed LINKER:--no-undefined LINKER:-z,noexecstack
  # Workers outlive a dlclose, so their code must too.
  LINKER:-z,nodelete)

# ---- Installing. Every path is relative to the file that holds it, so the prefix may be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set_target_properties(gatun_blas PROPERTIES EXPORT_NAME blas)
install(TARGETS gatun_blas EXPORT gatun LIBRARY INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES ${PROJECT_SOURCE_DIR}/include/cblas.h TYPE INCLUDE)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/Gatun)
install(EXPORT gatun NAMESPACE Gatun:: FILE GatunConfig.cmake DESTINATION ${package})
write_basic_package_version_file(GatunConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/GatunConfigVersion.cmake DESTINATION ${package})

file(RELATIVE_PATH include_from_lib ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(gatun.pc.in gatun.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/gatun.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
