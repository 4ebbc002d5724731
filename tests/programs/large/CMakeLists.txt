find_package(Python3 3.9 QUIET COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang" OR CMAKE_CROSSCOMPILING)
  message(STATUS "The large grammars are left out: they need Python 3.9 and a native GCC or Clang")
  return()
endif()

foreach(name many_modes dictionary unicode_classes mail url addresses late_merging)
  add_test(NAME large.${name}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/check.py ${CMAKE_CXX_COMPILER} ${name})
  set_tests_properties(large.${name} PROPERTIES LABELS "compiler;slow" COST 40)
endforeach()
