//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The DirectX target: its list of passes, and its place in the registry.
///
//===----------------------------------------------------------------------===//

#include "Container/Container.h"
#include "Lowering/Lowering.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Target/DirectX/DirectX.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"
#include <memory>

using namespace llvm;
using namespace llvm::directx;

static constexpr StringLiteral Layout =
    "e-m:e-p:32:32-i1:32-i8:8-i16:16-i32:32-i64:64-f16:16-f32:32-f64:64-"
    "n8:16:32:64";

namespace {
class DirectXTargetMachine final : public shader::ShaderTargetMachine {
public:
  DirectXTargetMachine(const Target &T, const Triple &TT, StringRef, StringRef,
                       const TargetOptions &Options,
                       std::optional<Reloc::Model>,
                       std::optional<CodeModel::Model>, CodeGenOptLevel, bool)
      : ShaderTargetMachine(T, Layout, TT, Options) {}

  bool hasMathOp(shader::Op Opcode, Type *,
                 const shader::TargetFlags &) const override {
    return canLowerMathOp(Opcode);
  }
  bool wantsScalars() const override { return true; }
  bool hasUnrollHint() const override { return false; }
  bool sharesUnsetOutputWarning() const override { return true; }
  void addPassesAt(shader::ExtensionPoint Point, shader::Pipeline &P,
                   const shader::Interface &Shader) const override;
  void addTargetPasses(shader::Pipeline &P,
                       const shader::TargetFlags &) const override;
  void write(Module &M, raw_pwrite_stream &OS,
             CodeGenFileType Kind) const override;
};
} // namespace

void DirectXTargetMachine::addPassesAt(shader::ExtensionPoint Point,
                                       shader::Pipeline &P,
                                       const shader::Interface &Shader) const {
  if (Point == shader::ExtensionPoint::AfterExpansion) {
    P.add("dispatch-queries",
          [&Shader](Function &F) { dispatchQueries(F, Shader); });
    P.add("scalarize-memory", scalarizeMemory);
    P.add("scalarize", scalarize);
  } else {
    P.add("select-elements", [this, &Shader](Function &F) {
      if (selectElements(F, Shader.Flags))
        promoteAndSimplify(F, Shader);
    });
  }
}

void DirectXTargetMachine::addTargetPasses(shader::Pipeline &P,
                                           const shader::TargetFlags &) const {
  auto Shared = std::make_shared<std::optional<Program>>();
  auto Add = [&](StringRef Name, void (*Pass)(Program &)) {
    P.add(Name, [Shared, Pass](Module &M) {
      Pass(*Shared ? **Shared : Shared->emplace(M));
    });
  };

  Add("dxil-lower-exports", lowerExports);
  // Takes the records of mesh shading, and leaves those of ray tracing.
  Add("dxil-lower-meshes", lowerMeshes);
  Add("dxil-lower-rays", lowerRays);
  Add("dxil-lower-signatures", lowerSignatures);
  Add("dxil-lower-buffers", lowerBuffers);
  Add("dxil-lower-images", lowerImages);
  Add("dxil-lower-waves", lowerWaves);
  Add("dxil-lower-control", lowerControl);
  Add("dxil-lower-math", lowerMath);
  Add("dxil-simplify", simplify);
  // Needs equal handles and indices to be one value.
  Add("dxil-merge-buffer-accesses", mergeBufferAccesses);
  Add("dxil-shape-switches", shapeSwitches);
  Add("dxil-legalize", legalize);
  Add("dxil-order-members", orderMembers);

  addFinalPasses(Add);
}

/// From here on the code is final but for its handles, which still name their
/// resources. The validator derives the same facts and they must agree.
void directx::addFinalPasses(
    function_ref<void(StringRef, void (*)(Program &))> Add) {
  Add("dxil-check-operations", checkOperations);
  Add("dxil-bind-resources", directx::bindResources);
  Add("dxil-check-root-signatures", checkRootSignatures);
  Add("dxil-analyze-signatures", analyzeSignatures);
  Add("dxil-check-entries", checkEntries);
  Add("dxil-shader-flags", computeShaderFlags);

  Add("dxil-describe-resources", describeResources);
  Add("dxil-name-ray-ops", nameRayOps);
  Add("dxil-lower-handles", lowerHandles);
  Add("dxil-lower-tokens", lowerTokens);
  Add("dxil-emit-metadata", emitMetadata);
  Add("dxil-emit-parts", emitParts);
}

void DirectXTargetMachine::write(Module &M, raw_pwrite_stream &OS,
                                 CodeGenFileType Kind) const {
  std::string Container = assembleContainer(M);
  if (Kind == CodeGenFileType::ObjectFile)
    OS << Container;
  else if (Error Failure = disassemble(Container, OS))
    M.getContext().emitError(toString(std::move(Failure)));
}

extern "C" void LLVMInitializeDirectXTarget() {
  // Compilations on several threads may all get here.
  static struct Registration {
    Target DirectX;
    RegisterTarget<Triple::dxil> Name{
        DirectX, "dxil", "DirectX Intermediate Language", "DirectX"};
    RegisterTargetMachine<DirectXTargetMachine> Machine{DirectX};
  } Once;
}
