//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The Vulkan target: its transforms in order, and its registration.
///
//===----------------------------------------------------------------------===//

#include "LLVMBackend.h"
#include "Transforms.h"
#include "Writer/Writer.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Target/Vulkan.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

/// Nothing depends on sizes; this only makes indices 32 bits wide.
static constexpr StringLiteral Layout = "e-p:32:32-i64:64-n32";

namespace {
class VulkanTargetMachine final : public ShaderTargetMachine {
public:
  VulkanTargetMachine(const Target &T, const Triple &TT, StringRef, StringRef,
                      const TargetOptions &Options, std::optional<Reloc::Model>,
                      std::optional<CodeModel::Model>, CodeGenOptLevel, bool)
      : ShaderTargetMachine(T, Layout, TT, Options) {}

  bool hasMathOp(Op Opcode, Type *Ty, const TargetFlags &Flags) const override;
  bool wantsScalars() const override { return false; }
  bool hasUnrollHint() const override { return true; }
  bool sharesUnsetOutputWarning() const override { return false; }
  bool validatesMeshCounts() const override { return true; }
  void addTargetPasses(Pipeline &P, const TargetFlags &Flags) const override;
  void write(Module &M, raw_pwrite_stream &OS,
             CodeGenFileType Kind) const override;
};

/// Reads the interface once for all transforms, none of which changes it.
class SharedInterface {
public:
  const Interface &get(const Module &M) {
    if (!*Cache)
      *Cache = readInterface(M);
    return **Cache;
  }

private:
  std::shared_ptr<std::optional<Interface>> Cache =
      std::make_shared<std::optional<Interface>>();
};
} // namespace

bool VulkanTargetMachine::hasMathOp(Op Opcode, Type *Ty,
                                    const TargetFlags &Flags) const {
  switch (Opcode) {
  case Op::CountBits:
  case Op::ReverseBits:
  case Op::FirstBitLow:
  case Op::UFirstBitHigh:
  case Op::SFirstBitHigh:
    return Ty->getScalarSizeInBits() == 32;
  case Op::Any:
  case Op::All:
  case Op::Dot:
    return Ty->isVectorTy();
  case Op::Mul:
  case Op::Transpose:
  case Op::Determinant:
    return Flags.LLVMBackend.empty();
  case Op::Saturate:
  case Op::IsNaN:
  case Op::IsInf:
  case Op::F32ToF16:
  case Op::F16ToF32:
  case Op::MakeDouble:
    return true;
  default:
    return getGLSLInstruction(Opcode) != 0;
  }
}

void VulkanTargetMachine::addTargetPasses(Pipeline &P,
                                          const TargetFlags &Flags) const {
  if (!Flags.LLVMBackend.empty())
    return;
  SharedInterface Shared;
  auto OnModule = [&](void (*Transform)(Module &, const Interface &)) {
    return [=](Module &M) mutable { Transform(M, Shared.get(M)); };
  };
  auto OnFunction = [&](void (*Transform)(Function &, const Interface &)) {
    return
        [=](Function &F) mutable { Transform(F, Shared.get(*F.getParent())); };
  };

  P.add("vulkan-finish-entry-points", OnModule(finishEntryPoints));
  P.add("vulkan-lower-dispatch-mesh", OnModule(lowerDispatchMesh));
  P.add("vulkan-lower-stage-variables", OnModule(lowerStageVariables));
  P.add("vulkan-number-ray-queries", numberRayQueries);
  P.add("vulkan-fit-inline-spirv", OnFunction(fitInlineSpirv));
  P.add("vulkan-split-large-tables", splitLargeTables);
  P.add("vulkan-lower-raw-buffers", lowerRawBuffers);
  P.add("vulkan-lower-matrix-access", OnFunction(lowerMatrixAccess));
  P.add("vulkan-widen-texels", OnFunction(widenTexels));
  P.add("vulkan-expand-ops", expandOps);
  // The steps above convert Booleans, and all so far leave chains of inserts.
  P.add("vulkan-legalize", legalizeInstructions);
  P.add("vulkan-form-composites", formComposites);
  P.add("vulkan-spread-precision", OnFunction(spreadPrecision));
  P.add("vulkan-lower-discard",
        [Flags](Function &F) { lowerDiscard(F, Flags); });
  P.add("vulkan-split-fall-throughs", splitFallThroughs);
  P.add("vulkan-defer-loop-exits", deferLoopExits);
  // Last, since any change to control flow would break the structure.
  P.add("vulkan-structurize", structurize);
}

void VulkanTargetMachine::write(Module &M, raw_pwrite_stream &OS,
                                CodeGenFileType Kind) const {
  const Interface I = readInterface(M);
  const Triple &TT = M.getTargetTriple();
  if (I.Entries.empty())
    return M.getContext().emitError("a Vulkan module needs an entry point");
  auto Fails = [&](Error Failure, StringRef Context) {
    if (Failure)
      reportError(*M.getFunction(I.Entries.front().Name),
                  Context + ": " + toString(std::move(Failure)));
    return hasErrors(M);
  };

  bool IsOurs = I.Flags.LLVMBackend.empty();
  Expected<Binary> Code =
      IsOurs ? writeModule(M, I) : runLLVMBackend(M, I.Flags.LLVMBackend);
  if (Fails(Code.takeError(), "LLVM's SPIR-V target failed"))
    return;
  if (I.Flags.Validate || !IsOurs) {
    TimeTraceScope Scope("Validate");
    if (Fails(validate(*Code, TT, I.Flags),
              IsOurs ? "the SPIR-V is not valid"
                     : "LLVM's SPIR-V target wrote a module that is not valid"))
      return;
  }
  if (Kind == CodeGenFileType::AssemblyFile)
    Fails(disassemble(*Code, TT, OS), "cannot disassemble the SPIR-V");
  else
    OS.write(reinterpret_cast<const char *>(Code->Words.data()),
             Code->Words.size() * sizeof(uint32_t));
}

void llvm::initializeVulkanTarget() {
  // Compilations on several threads may all get here.
  static struct Registration {
    Target Vulkan;
    RegisterTarget<Triple::spirv> Name{Vulkan, "vulkan", "SPIR-V for Vulkan",
                                       "Vulkan"};
    RegisterTargetMachine<VulkanTargetMachine> Machine{Vulkan};
  } Once;
}

// NOLINTNEXTLINE(readability-identifier-naming): LLVM's name for it.
extern "C" void LLVMInitializeVulkanTarget() { initializeVulkanTarget(); }
