add_hlsl_tool(clang CLANG)
set_source_files_properties(Main.cpp PROPERTIES
  COMPILE_DEFINITIONS HLSL_VERSION="${PROJECT_VERSION}")
add_custom_command(TARGET clang POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E create_symlink clang
    $<TARGET_FILE_DIR:clang>/clang-dxc)
