find_library(HLSL_VULKAN vulkan REQUIRED)

# Like any host, it links nothing of the compiler.
set(render ${PROJECT_SOURCE_DIR}/examples/render)
glob_hlsl_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_executable(dxc-client ${sources}
  ${render}/GpuCommands.cpp ${render}/GpuResources.cpp)
target_include_directories(dxc-client PRIVATE ${render})
target_link_libraries(dxc-client PRIVATE dxcompiler-interfaces ${HLSL_VULKAN})
add_dependencies(test-tools dxc-client)
