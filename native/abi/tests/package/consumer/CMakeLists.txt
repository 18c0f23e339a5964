cmake_minimum_required(VERSION 3.20)
project(consumer LANGUAGES C)

find_package(Gatun 0.1 REQUIRED)
add_executable(consumer main.c)
target_link_libraries(consumer PRIVATE Gatun::blas)
