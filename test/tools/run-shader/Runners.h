//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The ways to run a binary. Each changes the test's resources in place.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_RUNNERS_H
#define LLVM_TEST_TOOLS_RUN_SHADER_RUNNERS_H

#include "DXIL/Program.h"
#include "Directives.h"

namespace runshader {

/// Turns a SPIR-V module into what the interpreter runs. \p Translated are the
/// resources of the container, if dxil-spirv made the module.
llvm::Expected<Unit> liftSPIRV(llvm::StringRef Module,
                               llvm::LLVMContext &Context,
                               const ResourceRanges *Translated);

/// Interprets a ray pipeline, a mesh pipeline or a compute shader.
llvm::Error interpret(std::vector<Unit> Units, Directives &Test);

/// Dispatches or draws with one SPIR-V module per stage on a Vulkan driver.
llvm::Error runSPIRV(llvm::ArrayRef<std::string> Modules, Directives &Test);

/// The same for the \p Modules that dxil-spirv made of containers with these
/// \p Resources.
llvm::Error runTranslated(llvm::ArrayRef<std::string> Modules,
                          llvm::ArrayRef<ResourceRanges> Resources,
                          Directives &Test);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_RUNNERS_H
