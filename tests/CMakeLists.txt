set(CTLEX_POSIX_CASES "" CACHE FILEPATH "search.jsonl of the POSIX suite; its test is left out without one")

find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  include(FetchContent)
  FetchContent_Declare(Catch2
    GIT_REPOSITORY https://github.com/catchorg/Catch2.git
    GIT_TAG v2.13.10
    GIT_SHALLOW TRUE)
  FetchContent_MakeAvailable(Catch2)
endif()

# What every test is compiled with: the library, the strict warnings, and tests/ as the root for includes.
add_library(ctlex_test_options INTERFACE)
target_link_libraries(ctlex_test_options INTERFACE ctlex::ctlex)
target_include_directories(ctlex_test_options INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(ctlex_test_options INTERFACE -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)
endif()

# Catch2 3 brings its main. That of Catch2 2 is slow to compile, so it is compiled once.
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  add_library(ctlex_catch_main INTERFACE)
  target_link_libraries(ctlex_catch_main INTERFACE Catch2::Catch2WithMain)
  target_compile_definitions(ctlex_catch_main INTERFACE CTLEX_CATCH_3)
else()
  add_library(ctlex_catch_main STATIC support/catch_main.cpp)
  target_link_libraries(ctlex_catch_main PUBLIC Catch2::Catch2 PRIVATE ctlex::ctlex)
  # Catch2's own headers are not held to our warnings, wherever they come from.
  target_include_directories(ctlex_catch_main SYSTEM PUBLIC
    $<TARGET_PROPERTY:Catch2::Catch2,INTERFACE_INCLUDE_DIRECTORIES>)
endif()

# Builds a Catch2 executable from the sources and registers it with CTest, both under `name`.
function(ctlex_add_test name)
  add_executable(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE ctlex_test_options ctlex_catch_main)
  add_test(NAME ${name} COMMAND ${name})
endfunction()

foreach(folder compile_fail package examples docs explain text)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
