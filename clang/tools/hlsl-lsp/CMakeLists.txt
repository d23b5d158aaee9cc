find_upstream_archives(tooling clang Tooling ToolingCore)
find_upstream_archives(protocol LLVM SupportLSP)
add_hlsl_tool(hlsl-lsp CLANG LINK_LIBS ${tooling} ${protocol})
set_source_files_properties(Main.cpp PROPERTIES
  COMPILE_DEFINITIONS HLSL_VERSION="${PROJECT_VERSION}")

# It changes a preprocessor and a target that are in use.
set_source_files_properties(Unit.cpp PROPERTIES
  COMPILE_OPTIONS -fno-access-control)
