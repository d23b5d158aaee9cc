find_library(HLSL_VULKAN vulkan REQUIRED)

set(render ${PROJECT_SOURCE_DIR}/examples/render)
glob_hlsl_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_hlsl_tool(run-shader UPSTREAM LINK_LIBS ${HLSL_VULKAN}
  SOURCES ${sources} ${render}/GpuCommands.cpp ${render}/GpuResources.cpp)
target_include_directories(run-shader PRIVATE . ${render})
