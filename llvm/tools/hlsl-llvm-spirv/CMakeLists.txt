find_upstream_archives(archives LLVM SPIRVAnalysis SPIRVCodeGen SPIRVDesc
  SPIRVInfo AsmPrinter)
add_hlsl_tool(hlsl-llvm-spirv LINK_LIBS ${archives})
target_include_directories(hlsl-llvm-spirv PRIVATE ../../lib)
