# Finds the static libraries of Clang and LLVM that the fork is laid over.
#
# LLVM's own CMake package is not used: on Debian it links every Clang library
# to the shared libLLVM, which hooks cannot reach, and to libz3.

set(supported_version 22.1)
find_program(HLSL_LLVM_CONFIG NAMES llvm-config-22 llvm-config REQUIRED
  DOC "The llvm-config of the LLVM ${supported_version} to build on")

function(query_llvm_config variable flag)
  execute_process(COMMAND ${HLSL_LLVM_CONFIG} ${flag} OUTPUT_VARIABLE value
    OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(${variable} ${value} PARENT_SCOPE)
endfunction()

query_llvm_config(LLVM_VERSION --version)
if(NOT LLVM_VERSION MATCHES "^${supported_version}\\.")
  message(FATAL_ERROR "clang-hlsl needs LLVM ${supported_version}, but "
    "${HLSL_LLVM_CONFIG} is version ${LLVM_VERSION}. Run utils/setup.sh, or "
    "set HLSL_LLVM_CONFIG.")
endif()
query_llvm_config(LLVM_INCLUDE_DIR --includedir)
query_llvm_config(LLVM_LIBRARY_DIR --libdir)
query_llvm_config(LLVM_TOOLS_DIR --bindir)

# Sets `variable` to the paths of the archives lib<prefix><name>.a.
function(find_upstream_archives variable prefix)
  list(TRANSFORM ARGN REPLACE ".+" "${LLVM_LIBRARY_DIR}/lib${prefix}\\0.a")
  foreach(archive IN LISTS ARGN)
    if(NOT EXISTS ${archive})
      message(FATAL_ERROR "${archive} is missing. Run utils/setup.sh.")
    endif()
  endforeach()
  set(${variable} ${ARGN} PARENT_SCOPE)
endfunction()

find_upstream_archives(LLVM_ARCHIVES LLVM
  AggressiveInstCombine Analysis AsmParser BinaryFormat BitReader BitWriter
  BitstreamReader CodeGen CodeGenTypes Core DebugInfoBTF DebugInfoCodeView
  DebugInfoDWARF DebugInfoDWARFLowLevel DebugInfoGSYM DebugInfoMSF DebugInfoPDB
  Demangle FrontendAtomic FrontendDirective FrontendDriver FrontendHLSL
  FrontendOffloading FrontendOpenMP IRPrinter IRReader InstCombine
  Instrumentation Linker MC MCParser Object ObjectYAML Option Passes Plugins
  ProfileData Remarks ScalarOpts Support Symbolize Target TargetParser TextAPI
  TransformUtils Vectorize WindowsDriver ipo CFGuard CGData Coroutines
  GlobalISel HipStdPar ObjCARCOpts SandboxIR SelectionDAG)

find_upstream_archives(CLANG_ARCHIVES clang
  APINotes AST ASTMatchers Analysis AnalysisLifetimeSafety Basic Driver Edit
  Frontend Lex Options Parse Rewrite RewriteFrontend Sema Serialization Support)

find_library(HLSL_ZLIB libz.a REQUIRED)
find_library(HLSL_ZSTD libzstd.a REQUIRED)
find_library(HLSL_SPIRV_TOOLS libSPIRV-Tools.a REQUIRED)
