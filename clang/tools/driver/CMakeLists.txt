add_hlsl_tool(clang CLANG)
add_custom_command(TARGET clang POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E create_symlink clang
    $<TARGET_FILE_DIR:clang>/clang-dxc)
