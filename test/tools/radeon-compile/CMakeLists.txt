find_library(HLSL_VULKAN vulkan REQUIRED)

set(runner ${CMAKE_CURRENT_SOURCE_DIR}/../run-shader)
add_hlsl_tool(radeon-compile UPSTREAM LINK_LIBS ${HLSL_VULKAN}
  SOURCES Main.cpp Driver.cpp
    ${runner}/SPIRV/Binary.cpp ${runner}/Vulkan/Reflection.cpp)
target_include_directories(radeon-compile PRIVATE ${runner})
