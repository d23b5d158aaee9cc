# What a project gets that adds this one with FetchContent or add_subdirectory.
#
# The compiler is a tool for the host, so it is built apart, and the other
# project's compiler, flags and build type do not reach it.

set(CLANG_HLSL_COMPILER "" CACHE FILEPATH
  "A clang-dxc to use instead of building one")
add_executable(ClangHLSL::clang-dxc IMPORTED GLOBAL)
set(compiler "${CLANG_HLSL_COMPILER}")

if(NOT compiler)
  include(ExternalProject)
  set(host_build ${CMAKE_CURRENT_BINARY_DIR}/host)
  set(compiler ${host_build}/bin/clang-dxc)
  set(library ${host_build}/lib/libdxcompiler.so)
  ExternalProject_Add(clang-hlsl-host
    SOURCE_DIR ${CMAKE_CURRENT_SOURCE_DIR}
    BINARY_DIR ${host_build}
    CMAKE_GENERATOR Ninja
    CMAKE_ARGS -DCMAKE_CXX_COMPILER=clang++-22 -DHLSL_INCLUDE_TESTS=OFF
    BUILD_BYPRODUCTS ${compiler} ${library}
    INSTALL_COMMAND ""
    USES_TERMINAL_BUILD ON)
  add_dependencies(ClangHLSL::clang-dxc clang-hlsl-host)

  add_library(ClangHLSL::Compiler SHARED IMPORTED GLOBAL)
  set_target_properties(ClangHLSL::Compiler PROPERTIES
    IMPORTED_LOCATION ${library} IMPORTED_SONAME libdxcompiler.so
    INTERFACE_COMPILE_FEATURES cxx_std_17)
  # The fork's other headers lie beside it, and must not reach the other project.
  file(COPY clang/include/clang-hlsl DESTINATION include)
  target_include_directories(ClangHLSL::Compiler INTERFACE
    ${CMAKE_CURRENT_BINARY_DIR}/include)
  add_dependencies(ClangHLSL::Compiler clang-hlsl-host)
endif()

set_target_properties(ClangHLSL::clang-dxc PROPERTIES
  IMPORTED_LOCATION ${compiler})
include(${CMAKE_CURRENT_SOURCE_DIR}/cmake/package/AddHLSLShader.cmake)
