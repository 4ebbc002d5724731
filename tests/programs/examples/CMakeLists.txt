# Its assertions are checked as it compiles.
add_test(NAME example_assertions COMMAND example_assertions)

# These take longer to optimise than their tests take to run.
foreach(program tokenize calculator config key_store interpolation highlight access_log pretokenize inspect from_flex)
  target_compile_options(example_${program} PRIVATE ${ctlex_unoptimized})
endforeach()

find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(NOT Python3_FOUND)
  message(STATUS "ctlex: the examples' tests are left out, because Python 3.9 or later was not found")
  return()
endif()

# <program>_test.py runs the program as a user would.
foreach(program tokenize calculator config key_store bison_parser python_tokens interpolation highlight access_log pretokenize
                inspect from_flex)
  if(TARGET example_${program})
    add_test(NAME example_${program}
      COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${program}_test.py)
    set_tests_properties(example_${program} PROPERTIES
      ENVIRONMENT "EXAMPLE=$<TARGET_FILE:example_${program}>;CXX=${CMAKE_CXX_COMPILER}")
  endif()
endforeach()

add_test(NAME example_from_flex_scan
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/from_flex_scan_test.py)
set_tests_properties(example_from_flex_scan PROPERTIES
  ENVIRONMENT "EXAMPLE=$<TARGET_FILE:example_from_flex>;CXX=${CMAKE_CXX_COMPILER}")

add_test(NAME example_python_agrees
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/compare_with_tokenize.py
          $<TARGET_FILE:example_python_tokens>)

# The longest tests start first.
set_tests_properties(example_from_flex example_from_flex_scan example_python_agrees PROPERTIES COST 10)
