# Unit tests of csrc/ges. They need doctest, and no Python. From the repository's root:
#
#   cmake -S tests/core -B build/core && cmake --build build/core && build/core/core_tests
#
# The first of these takes the compiler and its flags from CXX and CXXFLAGS.
cmake_minimum_required(VERSION 3.26)
project(core_tests LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

find_package(doctest REQUIRED)
find_package(Threads REQUIRED)

get_filename_component(csrc ../../csrc ABSOLUTE)
file(GLOB_RECURSE core CONFIGURE_DEPENDS ${csrc}/ges/*.cpp)
file(GLOB_RECURSE tests CONFIGURE_DEPENDS test_*.cpp)

add_executable(core_tests main.cpp ${core} ${tests})
target_include_directories(core_tests PRIVATE ${csrc} .)
target_link_libraries(core_tests PRIVATE doctest::doctest Threads::Threads)
target_precompile_headers(core_tests PRIVATE ${csrc}/precompiled.hpp)
target_compile_definitions(core_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
if(NOT MSVC)
  target_compile_options(core_tests PRIVATE -Wall -ffp-contract=off)
endif()

# Most of a small unit's time goes to templates that the others need too, so the tests are compiled
# as one. Each file has a namespace of its own.
set_target_properties(core_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(${tests} PROPERTIES UNITY_GROUP tests)

enable_testing()
add_test(NAME core COMMAND core_tests)
