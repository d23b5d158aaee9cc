add_hlsl_tool(shader-opt)
