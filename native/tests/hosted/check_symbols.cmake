# The library imports nothing, and exports exactly the functions of the header.
# usage: cmake -DREADELF=... -DLIBRARY=... -DHEADER=... -P check_symbols.cmake
cmake_minimum_required(VERSION 3.20)

function(read_elf option result)
  execute_process(COMMAND ${CMAKE_COMMAND} -E env LC_ALL=C ${READELF} --wide ${option} ${LIBRARY}
    OUTPUT_VARIABLE text COMMAND_ERROR_IS_FATAL ANY)
  set(${result} "${text}" PARENT_SCOPE)
endfunction()

read_elf(--dynamic dynamic)
if(dynamic MATCHES "NEEDED[^\n]*")
  message(FATAL_ERROR "The library needs another: ${CMAKE_MATCH_0}")
endif()

read_elf(--dyn-syms symbols)
string(REGEX MATCHALL "(GLOBAL|WEAK|UNIQUE) [^\n]*" symbols "${symbols}")
set(exported)
foreach(symbol IN LISTS symbols)
  if(symbol MATCHES " UND ")
    message(FATAL_ERROR "The library imports a symbol: ${symbol}")
  endif()
  string(REGEX MATCH "[^ ]+$" name "${symbol}")
  list(APPEND exported ${name})
endforeach()

file(READ ${HEADER} header)
string(REGEX REPLACE "//[^\n]*" "" header "${header}")
string(REGEX MATCHALL "gatun_[a-z0-9_]+\\(" declared "${header}")
list(TRANSFORM declared REPLACE "\\(" "")

list(SORT exported)
list(SORT declared)
if(NOT declared OR NOT exported STREQUAL declared)
  message(FATAL_ERROR "The library exports\n  ${exported}\nbut the header declares\n  ${declared}")
endif()
