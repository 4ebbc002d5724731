# Lexers and regexes that the compiler builds, and so the only tests of direct code against the oracle.
set(CTLEX_RANDOM_TEMPLATES 30 CACHE STRING "How many random lexers and regexes to compile, in tens")
set(CTLEX_RANDOM_TEMPLATES_SEED 0 CACHE STRING "Another number gives other ones")
option(CTLEX_TEST_SWITCH_FORM "Test the direct code of compilers that have no computed goto" OFF)
option(CTLEX_OPTIMIZE_TEMPLATES "Without this they compile in half the time under the sanitizers" ON)

add_executable(write_cases write_cases.cpp)
target_link_libraries(write_cases PRIVATE ctlex_engines)
target_compile_options(write_cases PRIVATE ${ctlex_unoptimized})

set(written)
foreach(count RANGE 10 ${CTLEX_RANDOM_TEMPLATES} 10)
  math(EXPR first_seed "${CTLEX_RANDOM_TEMPLATES_SEED} * 1000000 + ${count} * 10")
  add_custom_command(OUTPUT cases_${first_seed}.cpp
    COMMAND write_cases ${first_seed} 10 > cases_${first_seed}.cpp
    DEPENDS write_cases
    VERBATIM)
  list(APPEND written cases_${first_seed}.cpp)
endforeach()

add_library(written_templates OBJECT ${written})
target_link_libraries(written_templates PUBLIC ctlex_compare ctlex_catch_main)
# Random patterns earn the library's warnings, such as the one for (?i) without utf8.
target_compile_options(written_templates PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-Wno-deprecated-declarations>)
if(CTLEX_TEST_SWITCH_FORM)
  target_compile_definitions(written_templates PUBLIC CTLEX_COMPUTED_GOTO=0)
endif()
if(NOT CTLEX_OPTIMIZE_TEMPLATES)
  target_compile_options(written_templates PUBLIC ${ctlex_unoptimized})
endif()

ctlex_add_test(template_tests back_ends_test.cpp characters_test.cpp random_templates_test.cpp
  template_grammars_test.cpp vector_edges_test.cpp)
target_link_libraries(template_tests PRIVATE written_templates)
ctlex_compile_as_one(template_tests)
