# Targets that run the scripts in this folder. They are built only on request.
find_package(Python3 QUIET COMPONENTS Interpreter)
if(Python3_Interpreter_FOUND)
  add_custom_target(single_header
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/single_header.py ${PROJECT_BINARY_DIR}/ctlex.hpp
    COMMENT "Writing ${PROJECT_BINARY_DIR}/ctlex.hpp"
    VERBATIM)
  add_custom_target(unicode_data
    COMMAND ${CMAKE_CURRENT_LIST_DIR}/fetch_unicode_database ${PROJECT_BINARY_DIR}/unicode
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/make_unicode_data.py ${PROJECT_BINARY_DIR}/unicode
    COMMENT "Writing the Unicode tables"
    VERBATIM)
endif()
