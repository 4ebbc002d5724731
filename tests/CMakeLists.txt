set(CTLEX_POSIX_CASES "" CACHE FILEPATH "search.jsonl of the POSIX suite; its test is left out without one")
set(CTLEX_UNICODE_DATABASE "" CACHE PATH "The Unicode Character Database; its test is left out without one")

find_package(Catch2 QUIET)
if(NOT Catch2_FOUND)
  include(FetchContent)
  FetchContent_Declare(Catch2
    GIT_REPOSITORY https://github.com/catchorg/Catch2.git
    GIT_TAG v2.13.10
    GIT_SHALLOW TRUE)
  FetchContent_MakeAvailable(Catch2)
endif()

include(lib/libraries.cmake)

# For code that takes far longer to optimise than to run.
set(ctlex_unoptimized $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)

# Only find_package sets Catch2_VERSION, and FETCHCONTENT_SOURCE_DIR_CATCH2 may name either version. So the
# target tells them apart: Catch2 2 is header-only.
get_target_property(catch_type Catch2::Catch2 TYPE)
string(COMPARE EQUAL ${catch_type} INTERFACE_LIBRARY catch_is_version_2)

# Some packages of Catch2 2 bring its main too, which serves if it suits this compiler and its flags. Tools that
# read compile_commands.json get ours, so that they check it.
if(catch_is_version_2 AND Catch2_FOUND AND TARGET Catch2::Catch2WithMain AND NOT CMAKE_EXPORT_COMPILE_COMMANDS)
  include(CheckCXXSourceCompiles)
  set(CMAKE_REQUIRED_LIBRARIES Catch2::Catch2WithMain)
  check_cxx_source_compiles([[
    #include <catch2/catch.hpp>
    TEST_CASE("links") { CHECK(std::string_view("a") == std::string("a")); }]] CTLEX_CATCH_MAIN_LINKS)
  unset(CMAKE_REQUIRED_LIBRARIES)
endif()

# Catch2 3 brings its main. That of Catch2 2 is slow to compile, so it is compiled once at most.
if(NOT catch_is_version_2)
  add_library(ctlex_catch_main INTERFACE)
  target_link_libraries(ctlex_catch_main INTERFACE Catch2::Catch2WithMain)
  target_compile_definitions(ctlex_catch_main INTERFACE CTLEX_CATCH_3)
elseif(CTLEX_CATCH_MAIN_LINKS)
  add_library(ctlex_catch_main INTERFACE)
  target_link_libraries(ctlex_catch_main INTERFACE Catch2::Catch2WithMain)
else()
  add_library(ctlex_catch_main STATIC lib/support/catch_main.cpp)
  target_link_libraries(ctlex_catch_main PUBLIC Catch2::Catch2 PRIVATE ctlex::ctlex)
  target_compile_options(ctlex_catch_main PRIVATE ${ctlex_unoptimized})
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

# A test of the library against the oracle or the interface, made of the files of a folder that match the patterns.
function(ctlex_add_suite name folder)
  list(TRANSFORM ARGN PREPEND ${folder}/)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  ctlex_add_test(${name} ${sources})
  target_link_libraries(${name} PRIVATE ctlex_engines)
  ctlex_compile_as_one(${name})
endfunction()

find_package(Threads)  # WebAssembly has none, and builds only the scanner tests

ctlex_add_suite(interface_tests interface *_test.cpp)
target_sources(interface_tests PRIVATE lib/support/run_time.cpp)
target_link_libraries(interface_tests PRIVATE $<TARGET_NAME_IF_EXISTS:Threads::Threads>)
target_compile_options(interface_tests PRIVATE ${ctlex_unoptimized})
target_compile_definitions(interface_tests PRIVATE CATCH_CONFIG_FAST_COMPILE) # no try block around each assertion
if(CTLEX_UNICODE_DATABASE)
  target_compile_definitions(interface_tests PRIVATE CTLEX_UNICODE_DATABASE="${CTLEX_UNICODE_DATABASE}")
endif()

# The comparisons with other engines join this suite below, since each program compiles the library again.
ctlex_add_suite(construction_tests construction *_test.cpp)
target_sources(construction_tests PRIVATE lib/support/run_time.cpp)
if(CTLEX_POSIX_CASES)
  target_compile_definitions(construction_tests PRIVATE CTLEX_POSIX_CASES="${CTLEX_POSIX_CASES}")
endif()

ctlex_add_suite(scan_tests scanning long_tokens_test.cpp munch_test.cpp random_grammars_test.cpp stream_promptness_test.cpp)
target_compile_definitions(scan_tests PRIVATE CTLEX_MUNCH_CASES="${CMAKE_CURRENT_SOURCE_DIR}/scanning/munch.jsonl")

ctlex_add_suite(linearity_tests scanning bounds_test.cpp linearity_test.cpp)

ctlex_add_suite(resource_tests scanning allocation_test.cpp long_token_test.cpp)
target_compile_options(resource_tests PRIVATE ${ctlex_unoptimized})

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  ctlex_add_suite(large_offset_tests scanning large_offsets_test.cpp)
  target_compile_options(large_offset_tests PRIVATE -O2)
endif()

find_program(CTLEX_FLEX flex)
if(CTLEX_FLEX AND NOT CMAKE_CROSSCOMPILING)
  add_executable(write_flex_spec scanning/flex/write_spec.cpp)
  target_link_libraries(write_flex_spec PRIVATE ctlex_generate)
  add_custom_command(OUTPUT flex_scanner.cpp
    COMMAND write_flex_spec flex_scanner.l
    COMMAND ${CTLEX_FLEX} -Ca -o flex_scanner.cpp flex_scanner.l
    DEPENDS write_flex_spec
    VERBATIM)
  add_library(ctlex_flex_scanner STATIC flex_scanner.cpp) # apart, since it is not held to our warnings
  target_sources(construction_tests PRIVATE scanning/flex/flex_test.cpp)
  target_link_libraries(construction_tests PRIVATE ctlex_flex_scanner)
  target_compile_options(ctlex_flex_scanner PRIVATE ${ctlex_unoptimized})
endif()

add_subdirectory(peers)
add_subdirectory(scanning/templates)
add_subdirectory(programs)

# The longest tests start first.
set_tests_properties(construction_tests scan_tests PROPERTIES COST 20)
