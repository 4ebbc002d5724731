find_package(Threads REQUIRED)

ctlex_add_test(text_test locate_test.cpp read_file_test.cpp)
target_link_libraries(text_test PRIVATE Threads::Threads)
