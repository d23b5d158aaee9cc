foreach(library Basic CodeGen Compiler Driver Frontend Hooks Lex Parse Process Sema)
  add_hlsl_library(clangHLSL${library} lib/${library} CLANG)
endforeach()

# In llvm-project these files would be members of Parser, Sema and DiagnosticIDs.
foreach(library Basic Hooks Parse Sema)
  if(TARGET clangHLSL${library})
    target_compile_options(clangHLSL${library} PRIVATE -fno-access-control)
  endif()
endforeach()

set_source_files_properties(lib/Compiler/CompilerThread.cpp PROPERTIES
  COMPILE_OPTIONS -fexceptions SKIP_PRECOMPILE_HEADERS ON)

set_source_files_properties(lib/Frontend/PrecompiledHeader.cpp PROPERTIES
  COMPILE_DEFINITIONS HLSL_VERSION="${PROJECT_VERSION}")

set(flag_table ${CMAKE_CURRENT_BINARY_DIR}/include/clang/Driver/HLSLFlags.inc)
add_custom_command(OUTPUT ${flag_table}
  COMMAND ${LLVM_TOOLS_DIR}/llvm-tblgen -gen-opt-parser-defs
    -I ${LLVM_INCLUDE_DIR} lib/Driver/Flags.td -o ${flag_table}
  DEPENDS lib/Driver/Flags.td
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR} VERBATIM)
target_sources(clangHLSLDriver PRIVATE ${flag_table})

# One file that includes every subject's diagnostics.
file(GLOB subjects CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/include
  include/clang/Basic/HLSLDiagnostics/*.def)
list(TRANSFORM subjects REPLACE ".+" "#include \"\\0\"\n")
string(JOIN "" includes ${subjects})
file(CONFIGURE OUTPUT include/clang/Basic/AllHLSLDiagnostics.inc
  CONTENT "${includes}")

# The linker script that puts the hooks in place; see docs/hooks.md.
set(hook_list ${CMAKE_CURRENT_SOURCE_DIR}/lib/Hooks/Hooks.def)
set(hook_script ${CMAKE_CURRENT_BINARY_DIR}/hooks/hooks.ld)
set(bind_hooks ${PROJECT_SOURCE_DIR}/utils/hooks/bind_hooks.py)
add_custom_command(OUTPUT ${hook_script}
  COMMAND Python3::Interpreter -B ${bind_hooks} --output ${hook_script}
    --demangler ${LLVM_TOOLS_DIR}/llvm-cxxfilt --lists ${hook_list}
    --adapters $<TARGET_FILE:clangHLSLHooks> --upstream ${CLANG_ARCHIVES}
  DEPENDS ${bind_hooks} ${hook_list} clangHLSLHooks ${CLANG_ARCHIVES}
  COMMENT "Binding hooks" VERBATIM)
add_custom_target(hlsl-hooks DEPENDS ${hook_script})
add_dependencies(hlsl-clang hlsl-hooks)
target_link_options(hlsl-clang INTERFACE ${hook_script})
set_property(TARGET hlsl-clang PROPERTY INTERFACE_LINK_DEPENDS ${hook_script})
target_link_libraries(hlsl-clang INTERFACE ${CLANG_ARCHIVES} hlsl-llvm)

add_hlsl_subdirectories(tools)
