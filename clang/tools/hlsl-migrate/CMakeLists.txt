find_upstream_archives(tooling clang Tooling ToolingCore Rewrite)
add_hlsl_tool(hlsl-migrate CLANG LINK_LIBS ${tooling})
