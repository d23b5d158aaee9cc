add_hlsl_tool(clang CLANG)
set_source_files_properties(Main.cpp PROPERTIES
  COMPILE_DEFINITIONS HLSL_VERSION="${PROJECT_VERSION}")
add_custom_command(TARGET clang POST_BUILD
  COMMAND ${CMAKE_COMMAND} -E create_symlink clang
    $<TARGET_FILE_DIR:clang>/clang-dxc)

# A Release build links twice. The first link shows which functions a compile
# runs, and the second puts those together.
if(CMAKE_BUILD_TYPE STREQUAL "Release" AND NOT HLSL_SANITIZERS)
  add_hlsl_tool(clang-unordered CLANG)
  link_hlsl_statically(clang-unordered)
  set_target_properties(clang-unordered PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

  set(startup ${PROJECT_SOURCE_DIR}/utils/startup)
  set(order ${CMAKE_CURRENT_BINARY_DIR}/order.txt)
  add_custom_command(OUTPUT ${order}
    COMMAND Python3::Interpreter ${startup}/order_functions.py --output ${order}
      --readelf ${LLVM_TOOLS_DIR}/llvm-readelf $<TARGET_FILE:clang-unordered>
    DEPENDS clang-unordered ${startup}/order_functions.py ${startup}/typical.hlsl
    COMMENT "Ordering functions for a fast start" VERBATIM)
  target_sources(clang PRIVATE ${order})
  set_property(TARGET clang APPEND PROPERTY LINK_DEPENDS ${order})
  target_link_options(clang PRIVATE
    "LINKER:--symbol-ordering-file=${order},--no-warn-symbol-ordering")

  # lld's output sits in the page cache as single pages. A copy sits there in
  # large runs, as after an installation, and is mapped much faster.
  add_custom_command(TARGET clang POST_BUILD
    COMMAND cp $<TARGET_FILE:clang> copy
    COMMAND ${CMAKE_COMMAND} -E rename copy $<TARGET_FILE:clang> VERBATIM)
endif()
