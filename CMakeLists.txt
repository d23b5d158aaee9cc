cmake_minimum_required(VERSION 3.25)

if(DEFINED PROJECT_NAME)
  include(cmake/modules/Subproject.cmake)
  return()
endif()

if(NOT DEFINED CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  set(CMAKE_CXX_COMPILER clang++-22)
endif()
set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of a Release build")

project(ClangHLSL VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "An HLSL compiler for DXIL and Vulkan SPIR-V, built on Clang")

option(HLSL_ENABLE_ASSERTIONS "Keep assertions in an optimized build" OFF)
option(HLSL_ENABLE_WERROR "Treat compiler warnings as errors" OFF)
option(HLSL_INCLUDE_TESTS "Build the tests and their tools" ON)
set(HLSL_SANITIZERS "" CACHE STRING "Sanitizers, such as address,undefined")

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake/modules)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(Upstream)
include(AddHLSL)

add_custom_target(test-tools)
add_subdirectory(llvm)
add_subdirectory(clang)
include(Install)

add_custom_target(patches
  COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/utils/make_patches.py
    --llvm-config ${HLSL_LLVM_CONFIG} ${PROJECT_BINARY_DIR}/patches
  USES_TERMINAL VERBATIM)
add_custom_target(check-patches
  COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/utils/check_patches.py
    --llvm-config ${HLSL_LLVM_CONFIG} ${PROJECT_BINARY_DIR}/check-patches
  USES_TERMINAL VERBATIM)

if(HLSL_INCLUDE_TESTS)
  add_hlsl_unittests(LLVMTests llvm/unittests)
  add_hlsl_unittests(ClangTests clang/unittests CLANG)
  add_hlsl_subdirectories(test/tools)
  add_subdirectory(test)
  add_subdirectory(utils/tidy)
endif()
