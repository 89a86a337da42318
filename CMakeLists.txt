cmake_minimum_required(VERSION 3.26)
project(pyges LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

set(PYGES_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
find_package(Threads REQUIRED)

# `wheel.py-api` in pyproject.toml asks for the stable ABI, on the interpreters that have one.
if(SKBUILD_SABI_COMPONENT)
  set(abi USE_SABI ${SKBUILD_SABI_VERSION})
endif()

# Builds csrc/bindings/<name>.pyx as the module pyges.<name>.
function(add_binding name)
  set(pyx ${CMAKE_SOURCE_DIR}/csrc/bindings/${name}.pyx)
  add_custom_command(
    OUTPUT ${name}.cpp
    COMMAND Python::Interpreter -m cython --cplus -3 --module-name pyges.${name}
            -X c_string_type=str,c_string_encoding=utf8
            -I ${CMAKE_SOURCE_DIR}/csrc/bindings ${pyx} -o ${name}.cpp
    DEPENDS ${pyx} ${CMAKE_SOURCE_DIR}/csrc/bindings/ges.pxd
    VERBATIM)
  python_add_library(${name} MODULE ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp ${abi} WITH_SOABI)
  target_include_directories(${name} PRIVATE csrc)
  target_link_libraries(${name} PRIVATE Threads::Threads)
  if(MSVC)
    target_compile_options(${name} PRIVATE /utf-8 /bigobj)
  else()
    # No fused multiply-add, so that the genes round as they do in the reference.
    target_compile_options(${name} PRIVATE
      -Wall -ffp-contract=off -fno-math-errno -fno-trapping-math -fopenmp-simd)
  endif()
  if(PYGES_SANITIZE)
    target_compile_options(${name} PRIVATE
      -fsanitize=${PYGES_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS -O1 -g1)
    target_link_options(${name} PRIVATE -fsanitize=${PYGES_SANITIZE})
  endif()
  install(TARGETS ${name} DESTINATION pyges)
endfunction()

add_binding(_engine)
add_binding(_mining)
add_binding(_scheduling)
add_binding(_forecasting)
add_binding(_spaces)
add_binding(_components)

# What a plug-in is built against; `pyges.get_include()` finds it.
install(DIRECTORY csrc/ges DESTINATION pyges/include)
install(FILES csrc/bindings/ges.pxd DESTINATION pyges/include)

# The example plug-in, without what building it leaves behind.
install(DIRECTORY examples DESTINATION pyges
  REGEX "/(build|__pycache__|[^/]*[.](cpp|egg-info))$" EXCLUDE)
