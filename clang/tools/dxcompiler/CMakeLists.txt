find_path(HLSL_DIRECTX_HEADERS wsl/stubs/basetsd.h REQUIRED)

# What a program needs to include Interfaces.h.
add_library(dxcompiler-interfaces INTERFACE)
target_include_directories(dxcompiler-interfaces INTERFACE .)
target_include_directories(dxcompiler-interfaces SYSTEM INTERFACE
  ${HLSL_DIRECTX_HEADERS}/wsl/stubs)

glob_hlsl_sources(sources ${CMAKE_CURRENT_SOURCE_DIR})
add_library(dxcompiler SHARED ${sources})
set_hlsl_layer(dxcompiler TRUE)
set_source_files_properties(Compiler.cpp Validator.cpp PROPERTIES
  COMPILE_DEFINITIONS HLSL_VERSION="${PROJECT_VERSION}")
target_link_libraries(dxcompiler PRIVATE dxcompiler-interfaces hlsl-clang)
add_dependencies(test-tools dxcompiler)

set(exports ${CMAKE_CURRENT_SOURCE_DIR}/Exports.map)
target_link_options(dxcompiler PRIVATE LINKER:--version-script=${exports})
if(NOT HLSL_SANITIZERS)
  target_link_options(dxcompiler PRIVATE LINKER:--no-undefined)
endif()
# Without DEFINE_SYMBOL its flags are those of the precompiled header.
set_target_properties(dxcompiler PROPERTIES DEFINE_SYMBOL ""
  LINK_DEPENDS ${exports} LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
