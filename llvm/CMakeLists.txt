add_hlsl_library(LLVMShader lib/Transforms/Shader)
add_hlsl_library(LLVMDirectX lib/Target/DirectX)
add_hlsl_library(LLVMVulkan lib/Target/Vulkan)
target_link_libraries(hlsl-llvm INTERFACE
  ${LLVM_ARCHIVES} ${HLSL_SPIRV_TOOLS} ${HLSL_ZLIB} ${HLSL_ZSTD})

add_hlsl_subdirectories(tools)
