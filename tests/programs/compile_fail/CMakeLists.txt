# One test for each case of cases.py, and one that compiles all their twins.
find_package(Python3 3.9 COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  message(STATUS "The compile-fail tests are left out: they need Python 3.9 and either GCC or Clang")
  return()
endif()

# The interpreter itself, since a wrapper such as pyenv's would add a quarter to the time of each case.
execute_process(COMMAND "${Python3_EXECUTABLE}" -c "import sys; print(sys.executable, end='')"
                OUTPUT_VARIABLE python COMMAND_ERROR_IS_FATAL ANY)
set(check "${python}" -B "${CMAKE_CURRENT_SOURCE_DIR}/check.py")
execute_process(COMMAND ${check} --list OUTPUT_VARIABLE names COMMAND_ERROR_IS_FATAL ANY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS cases.py)
string(REGEX MATCHALL "[^\r\n]+" names "${names}")

ctlex_precompile(compile_fail -isystem compiler)
foreach(name IN LISTS names)
  add_test(NAME compile_fail.${name} COMMAND ${check} --compiler "${CMAKE_CXX_COMPILER}" ${precompiled} ${name})
  set_tests_properties(compile_fail.${name} PROPERTIES LABELS compiler FIXTURES_REQUIRED compile_fail)
  if(name MATCHES "^twins$|_past_the_compiler$")
    set_tests_properties(compile_fail.${name} PROPERTIES LABELS "compiler;slow" COST 20)
  endif()
endforeach()
