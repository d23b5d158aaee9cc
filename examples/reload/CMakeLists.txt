# A project of its own, which links an installed clang-hlsl:
#
#   cmake -S examples/reload -B /tmp/reload -DCMAKE_PREFIX_PATH=<install prefix>
#   cmake --build /tmp/reload
#   /tmp/reload/reload -T cs_6_2 -spirv examples/references.hlsl

cmake_minimum_required(VERSION 3.21)
project(Reload LANGUAGES CXX)

find_package(ClangHLSL REQUIRED)

add_executable(reload Main.cpp)
target_link_libraries(reload PRIVATE ClangHLSL::Compiler)
