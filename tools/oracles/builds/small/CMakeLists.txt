cmake_minimum_required(VERSION 3.19)
project(small C ASM)

add_library(count count.c expected.S)
target_compile_features(count PUBLIC c_std_11)
add_executable(program main.c)
target_compile_definitions(program PRIVATE EXPECTED=expected)
target_link_libraries(program count)

enable_testing()
add_test(NAME banana COMMAND program banana)
