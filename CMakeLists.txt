cmake_minimum_required(VERSION 3.26)
project(pyges LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

set(PYGES_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
option(PYGES_COVERAGE "Count the lines that run, for gcov")

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(Threads REQUIRED)

# `wheel.py-api` in pyproject.toml asks for the stable ABI, on the interpreters that have one.
if(SKBUILD_SABI_COMPONENT)
  set(abi USE_SABI ${SKBUILD_SABI_VERSION})
endif()

# Paths count from the source folder, so that its several build folders share the cache.
find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER AND NOT MSVC AND NOT PYGES_COVERAGE)
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${CMAKE_SOURCE_DIR}
      CCACHE_SLOPPINESS=pch_defines,time_macros,include_file_mtime,include_file_ctime ${CCACHE})
endif()

include_directories(csrc)
if(MSVC)
  add_compile_options(/utf-8 /bigobj)
else()
  # No fused multiply-add, so that the genes round as they do in the reference.
  add_compile_options(-Wall -ffp-contract=off -fno-math-errno -fno-trapping-math -fopenmp-simd)
  # Clang warns of each `omp simd` loop that it leaves scalar, which is still correct.
  add_compile_options($<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-pass-failed>)
endif()
if(PYGES_SANITIZE)
  add_compile_options(-fsanitize=${PYGES_SANITIZE} -fno-sanitize-recover=all -O1 -g1)
  add_compile_definitions(_GLIBCXX_ASSERTIONS GES_PORTABLE)
  add_link_options(-fsanitize=${PYGES_SANITIZE})
endif()
if(PYGES_COVERAGE)
  add_compile_options(--coverage -O1)
  add_compile_definitions(GES_PORTABLE)
  add_link_options(--coverage)
endif()

file(CONFIGURE OUTPUT precompiled.cpp CONTENT "")
add_library(precompiled OBJECT ${CMAKE_BINARY_DIR}/precompiled.cpp)
target_precompile_headers(precompiled PRIVATE csrc/precompiled.hpp)

# One run of Cython translates all the bindings, since starting it takes as long as translating one.
file(GLOB bindings CONFIGURE_DEPENDS csrc/bindings/*.pyx)
file(GLOB declarations CONFIGURE_DEPENDS csrc/bindings/*.pxd)
list(TRANSFORM bindings REPLACE ".*/(.*)[.]pyx" "${CMAKE_BINARY_DIR}/\\1.cpp" OUTPUT_VARIABLE translated)
add_custom_command(
  OUTPUT ${translated}
  COMMAND Python::Interpreter -m cython --cplus -3 --force
          -X c_string_type=str,c_string_encoding=utf8,binding=False,auto_pickle=False
          -I ${CMAKE_SOURCE_DIR}/csrc/bindings ${bindings} -o ${CMAKE_BINARY_DIR}
  DEPENDS ${bindings} ${declarations}
  VERBATIM)
add_custom_target(translate DEPENDS ${translated})

# The module pyges._<name>: csrc/bindings/_<name>.pyx, and every .cpp under the given folders of csrc.
function(add_module name)
  python_add_library(_${name} MODULE ${CMAKE_BINARY_DIR}/_${name}.cpp ${abi} WITH_SOABI)
  add_dependencies(_${name} translate)
  target_precompile_headers(_${name} REUSE_FROM precompiled)
  target_link_libraries(_${name} PRIVATE Threads::Threads)
  # A binding spends its time in the interpreter, so more optimisation would only slow the build.
  target_compile_options(_${name} PRIVATE $<$<NOT:$<BOOL:${MSVC}>>:-O1>)
  install(TARGETS _${name} DESTINATION pyges)
  if(NOT ARGN)
    return()
  endif()

  list(TRANSFORM ARGN REPLACE "(.+)" "csrc/\\1/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE units CONFIGURE_DEPENDS ${patterns})
  add_library(${name} OBJECT ${units})
  target_include_directories(${name} SYSTEM PRIVATE ${Python_INCLUDE_DIRS})
  target_compile_definitions(${name} PRIVATE $<TARGET_PROPERTY:_${name},COMPILE_DEFINITIONS>)
  target_precompile_headers(${name} REUSE_FROM precompiled)
  target_link_libraries(_${name} PRIVATE ${name})
  # Small units make an edit quick to rebuild, but each compiles the shared templates again. A wheel
  # is built once, so there a module's units are compiled together, in two thirds of the time.
  if(SKBUILD_STATE STREQUAL "wheel")
    set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    # GCC takes the included units for headers, where an anonymous namespace would be a mistake.
    target_compile_options(${name} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  endif()
endfunction()

add_module(scheduling scheduling)
add_module(mining mining)
add_module(engine ges)
add_module(spaces spaces formulas)
add_module(forecasting forecasting)
add_module(components)

# What a plug-in is built against; `pyges.get_include()` finds it.
install(DIRECTORY csrc/ges DESTINATION pyges/include PATTERN searches EXCLUDE)
install(FILES csrc/bindings/ges.pxd DESTINATION pyges/include)

# The example plug-in, without what building it leaves behind.
install(DIRECTORY examples DESTINATION pyges
  REGEX "/(build|__pycache__|[^/]*[.](cpp|egg-info))$" EXCLUDE)
