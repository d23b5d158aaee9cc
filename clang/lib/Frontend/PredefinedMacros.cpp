//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The macros that DXC predefines, beyond those that Clang gives HLSL.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/Version.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "clang/Frontend/CompilerInvocation.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Lex/PreprocessorOptions.h"

using namespace clang;
using llvm::Triple;

static unsigned getSPIRVMinorVersion(const Triple &Target) {
  if (Target.getVendorName() == "spv1.4")
    return 4;
  constexpr unsigned ByVulkanMinor[] = {0, 3, 5, 6};
  return ByVulkanMinor[Target.getOSVersion().getMinor().value_or(0)];
}

void hlsl::predefineMacros(CompilerInvocation &Invocation) {
  PreprocessorOptions Ours;
  auto Define = [&](StringRef Name, unsigned Value) {
    Ours.addMacroDef((Name + "=" + Twine(Value)).str());
  };

  Define("__clang__", 1);
  Define("__clang_major__", CLANG_VERSION_MAJOR);
  Define("__clang_minor__", CLANG_VERSION_MINOR);
  Define("__hlsl_dx_compiler", 1);
  // The last DXC whose newest shader model was 6.8.
  Define("__DXC_VERSION_MAJOR", 1);
  Define("__DXC_VERSION_MINOR", 8);
  Define("__DXC_VERSION_RELEASE", 2407);
  Define("__DXC_VERSION_COMMITS", 0);

  Triple Target(Invocation.getTargetOpts().Triple);
  if (Target.getEnvironment() == Triple::UnknownEnvironment)
    Ours.addMacroUndef("__SHADER_TARGET_STAGE");
  if (!Target.isDXIL()) {
    Define("__spirv__", 1);
    Define("__SPIRV_MAJOR_VERSION__", 1);
    Define("__SPIRV_MINOR_VERSION__", getSPIRVMinorVersion(Target));
    Define("__SHADER_TARGET_MAJOR", 6);
    Define(
        "__SHADER_TARGET_MINOR",
        getCompilation(Invocation).get<EmitOptions>().Flags.ShaderModelMinor);
  }

  PreprocessorOptions &Opts = Invocation.getPreprocessorOpts();
  Opts.Macros.insert(Opts.Macros.begin(), Ours.Macros.begin(),
                     Ours.Macros.end());
  // Some 370 macros that describe C's types; DXC has none of them.
  Opts.UsePredefines = false;
}
