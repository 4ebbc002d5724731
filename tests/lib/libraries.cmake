# What the tests and the fuzzers share. None of it needs Catch2.

# What every test is compiled with: the library with its assertions, the strict warnings, and two roots for includes.
add_library(ctlex_test_options INTERFACE)
target_link_libraries(ctlex_test_options INTERFACE ctlex::ctlex)
target_compile_definitions(ctlex_test_options INTERFACE CTLEX_CHECKS)
target_include_directories(ctlex_test_options INTERFACE ${CMAKE_CURRENT_LIST_DIR} ${CMAKE_CURRENT_LIST_DIR}/..)
if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(ctlex_test_options INTERFACE -Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Werror)
  # At -O3, GCC 12 sees overlaps in std::string's own code that are not there.
  target_compile_options(ctlex_test_options INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endif()

# Most of a small file's compile time goes on its headers, so a target's files are compiled as one. Tools that
# read compile_commands.json need a command for each file instead.
function(ctlex_compile_as_one target)
  if(NOT CMAKE_EXPORT_COMPILE_COMMANDS)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
endfunction()

function(ctlex_add_test_library name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;USES")
  list(TRANSFORM given_SOURCES PREPEND ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/)
  add_library(${name} STATIC ${given_SOURCES})
  target_link_libraries(${name} PUBLIC ctlex_test_options ${given_USES})
  ctlex_compile_as_one(${name})
endfunction()

ctlex_add_test_library(ctlex_oracle
  SOURCES oracle/backtracking.cpp oracle/brzozowski.cpp oracle/characters.cpp oracle/grammar.cpp oracle/lexer.cpp
          oracle/look_around.cpp oracle/nfa.cpp oracle/parse.cpp oracle/properties.cpp oracle/regex.cpp)
ctlex_add_test_library(ctlex_generate
  SOURCES generate/features.cpp generate/inputs.cpp generate/lexer_shaped_grammar.cpp generate/patterns.cpp
          generate/small_patterns.cpp generate/tangled_grammar.cpp
  USES ctlex_oracle)
ctlex_add_test_library(ctlex_compare
  SOURCES compare/encoded_text.cpp compare/form_tally.cpp compare/group_answers.cpp compare/lexers.cpp
          support/json.cpp support/seeds.cpp support/text.cpp
  USES ctlex_generate)

# Only this builds grammars with the library.
ctlex_add_test_library(ctlex_engines SOURCES compare/dynamic_routes.cpp compare/regexes.cpp USES ctlex_compare)
