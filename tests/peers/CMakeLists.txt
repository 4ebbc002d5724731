# Patterns beside other engines. Each test is left out without its engine.
find_package(PkgConfig QUIET)
if(PkgConfig_FOUND AND NOT CMAKE_CROSSCOMPILING)
  pkg_check_modules(ctlex_peers QUIET IMPORTED_TARGET GLOBAL libpcre2-8 re2)
endif()
if(ctlex_peers_FOUND)
  target_sources(construction_tests PRIVATE regex_peers_test.cpp)
  target_link_libraries(construction_tests PRIVATE PkgConfig::ctlex_peers)
endif()

include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__GLIBC__ cstdlib CTLEX_HAS_GLIBC)
if(CTLEX_HAS_GLIBC) # other C libraries read odd classes in other ways
  target_sources(construction_tests PRIVATE fnmatch_test.cpp)
endif()

find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(Python3_FOUND)
  add_executable(unescape_lines unescape_lines.cpp)
  target_link_libraries(unescape_lines PRIVATE ctlex_test_options)
  add_test(NAME unescape_agrees_with_json
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/unescape_test.py $<TARGET_FILE:unescape_lines>)
endif()
