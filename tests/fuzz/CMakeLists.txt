# A project of its own, because everything in it needs Clang and its flags. tests/fuzz/run builds it.
cmake_minimum_required(VERSION 3.21...3.25)
project(ctlex_fuzzers LANGUAGES CXX)

set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
add_compile_options(-O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all)
add_link_options(-fsanitize=address,undefined,fuzzer)

add_subdirectory(../.. ctlex)
include(../lib/libraries.cmake)

# The library and the generators guide the search. The oracle's coverage would only slow it.
foreach(library ctlex_generate ctlex_engines)
  target_compile_options(${library} PRIVATE -fsanitize=fuzzer-no-link)
endforeach()

foreach(fuzzer pattern_fuzzer grammar_fuzzer parsing_fuzzer replace_fuzzer)
  add_executable(${fuzzer} ${fuzzer}.cpp)
  target_compile_options(${fuzzer} PRIVATE -fsanitize=fuzzer)
  target_link_libraries(${fuzzer} PRIVATE ctlex_engines)
endforeach()
