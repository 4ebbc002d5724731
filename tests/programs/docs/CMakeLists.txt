find_package(Python3 3.10 QUIET COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  message(STATUS "The manual's examples are left out: they need Python 3.10 and either GCC or Clang")
  return()
endif()

ctlex_precompile(docs -I "compiler;slow")
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*.md)
foreach(page ${PROJECT_SOURCE_DIR}/README.md ${pages})
  get_filename_component(name ${page} NAME_WE)
  add_test(NAME docs.${name}
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/check.py ${precompiled} ${CMAKE_CXX_COMPILER} ${page})
  set_tests_properties(docs.${name} PROPERTIES LABELS "compiler;slow" FIXTURES_REQUIRED docs COST 30)
endforeach()
