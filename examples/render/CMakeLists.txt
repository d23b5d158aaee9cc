# A project of its own, which uses an installed clang-hlsl:
#
#   cmake -S examples/render -B /tmp/render -DCMAKE_PREFIX_PATH=<install prefix>
#   cmake --build /tmp/render && /tmp/render/render spheres.png

cmake_minimum_required(VERSION 3.21)
project(Render LANGUAGES CXX)

find_package(ClangHLSL REQUIRED)
find_package(PNG REQUIRED)
find_package(Vulkan REQUIRED)

add_hlsl_shader(vertex-shader SPIRV SOURCE spheres.hlsl
  PROFILE vs_6_0 ENTRY vertexMain HEADER VertexShader.h VARIABLE VertexShader)
add_hlsl_shader(pixel-shader SPIRV SOURCE spheres.hlsl
  PROFILE ps_6_0 ENTRY pixelMain HEADER PixelShader.h VARIABLE PixelShader)

add_executable(render Main.cpp GpuCommands.cpp GpuResources.cpp)
add_dependencies(render vertex-shader pixel-shader)
target_compile_features(render PRIVATE cxx_std_17)
target_include_directories(render PRIVATE ${PROJECT_BINARY_DIR})
target_link_libraries(render PRIVATE PNG::PNG Vulkan::Vulkan)
