# One test for each way of getting the library. Each builds consumer/ outside the checkout.
foreach(way find_package add_subdirectory fetch_content pkg_config archive source_archive module single_header)
  add_test(NAME package.${way} COMMAND bash "${CMAKE_CURRENT_SOURCE_DIR}/check" ${way} ${PROJECT_VERSION})
  set_tests_properties(package.${way} PROPERTIES
    LABELS "compiler;slow"
    SKIP_RETURN_CODE 77
    ENVIRONMENT "CXX=${CMAKE_CXX_COMPILER};CMAKE=${CMAKE_COMMAND};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endforeach()
set_tests_properties(package.find_package PROPERTIES LABELS compiler) # one way is always checked
