# Tests with the label `compiler` run the compiler themselves and need nothing built. Those that are also `slow` are
# left out of a plain tests/run.

# Parsing ctlex.hpp is most of the cost of a small program. This adds a test that precompiles it, as the fixture
# `name`, and sets `precompiled` to the arguments that tell a check.py of it. Other compilers than GCC go without.
function(ctlex_precompile name include_option labels)
  set(precompiled "" PARENT_SCOPE)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    set(header "${CMAKE_CURRENT_BINARY_DIR}/precompiled.hpp")
    file(WRITE "${header}" "#include <ctlex/ctlex.hpp>\n")
    add_test(NAME ${name}.precompile
      COMMAND "${CMAKE_CXX_COMPILER}" -std=c++20 -DCTLEX_CHECKS ${include_option} "${PROJECT_SOURCE_DIR}/include" "${header}")
    set_tests_properties(${name}.precompile PROPERTIES FIXTURES_SETUP ${name} LABELS "${labels}" COST 100)
    set(precompiled --precompiled "${header}" PARENT_SCOPE)
  endif()
endfunction()

foreach(folder large docs package compile_fail examples)
  add_subdirectory(${folder})
endforeach()
