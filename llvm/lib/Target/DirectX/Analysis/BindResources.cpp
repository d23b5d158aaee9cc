//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the final code. Leaves Program::Bindings, which lists the resources
/// that it uses with a register for each, and reports those that break a limit
/// or overlap.
///
//===----------------------------------------------------------------------===//

#include "AssignRegisters.h"
#include "DXILOps.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ResourceClass;
using dxil::ResourceKind;

static constexpr unsigned MaxConstantBufferSize = 65536;
static constexpr unsigned MaxStructureStride = 2048;

namespace {
struct Usage {
  const Instruction *First = nullptr;
  SmallVector<const Function *, 1> Users;
  /// The amount by which its counter changes.
  const Value *CounterStep = nullptr;
};
} // namespace

static void noteHandle(Program &P, const CallInst &Handle, Usage &Use) {
  const Resource &R = P.getResource(&Handle);
  if (!Use.First)
    Use.First = &Handle;
  if (Use.Users.empty() || Use.Users.back() != Handle.getFunction())
    Use.Users.push_back(Handle.getFunction());

  for (const User *U : Handle.users()) {
    if (getDXOp(U) != DXOp::BufferUpdateCounter)
      continue;
    const Value *Step = U->getOperand(2);
    // An array has a counter for each element, and a library many shaders.
    if (Use.CounterStep && Use.CounterStep != Step && !R.IsArray &&
        !R.FromHeap && !P.Info.IsLibrary)
      return reportError(
          *cast<Instruction>(U),
          "a shader may increment or decrement the counter of '" + R.Name +
              "', but not both");
    Use.CounterStep = Step;
  }
}

static std::vector<Usage> findUses(Program &P) {
  std::vector<Usage> Uses(P.Info.Resources.size());
  Type *HandleType = getHandleType(P.M.getContext());
  for (Function &F : P.M)
    for (Instruction &I : instructions(F))
      if (I.getType() == HandleType)
        noteHandle(P, cast<CallInst>(I),
                   Uses[getConstantArg(cast<CallInst>(I), 0)]);
  return Uses;
}

static void checkLimits(Program &P, const Resource &R, const Instruction &At) {
  auto Fail = [&](const Twine &Reason) {
    reportError(At, "'" + R.Name + "' " + Reason);
  };
  if (R.Kind == ResourceKind::CBuffer &&
      R.Contents->Size > MaxConstantBufferSize)
    Fail("takes " + Twine(R.Contents->Size) +
         " bytes; a constant buffer holds at most " +
         Twine(MaxConstantBufferSize));
  if (R.Kind == ResourceKind::StructuredBuffer &&
      R.Contents->Stride > MaxStructureStride)
    Fail("has elements of " + Twine(R.Contents->Stride) +
         " bytes; the limit is " + Twine(MaxStructureStride));
  if (isImage(R) && R.Components * getByteSize(R.Element) > 16)
    Fail("has elements that do not fit in four 32-bit values");
  if (R.HasCounter && R.GloballyCoherent)
    Fail("has a counter, so it cannot be 'globallycoherent'");
  if (R.RasterizerOrdered && !P.Info.IsLibrary &&
      !P.Entries.front().is(Triple::Pixel))
    Fail("is rasterizer-ordered, which needs a pixel shader");
}

static bool overlap(const Resource &A, const Resource &B) {
  auto StartsWithin = [](const Resource &Inner, const Resource &Outer) {
    return *Inner.Binding >= *Outer.Binding &&
           (!Outer.Count || *Inner.Binding - *Outer.Binding < Outer.Count);
  };
  return A.Class == B.Class && A.Space == B.Space && A.Binding && B.Binding &&
         (StartsWithin(A, B) || StartsWithin(B, A));
}

static void reportNoRoom(Program &P, ArrayRef<Usage> Uses, unsigned Index) {
  const Resource &R = P.Info.Resources[Index];
  for (auto [Other, Use] : zip(P.Info.Resources, Uses))
    if (Use.First && &Other != &R && overlap(R, Other))
      return reportError(*Uses[Index].First, "the registers of '" + R.Name +
                                                 "' overlap those of '" +
                                                 Other.Name + "'");
  reportError(*Uses[Index].First, "there is no room for '" + R.Name +
                                      "' in register space " + Twine(R.Space));
}

void directx::bindResources(Program &P) {
  std::vector<Usage> Uses = findUses(P);
  SmallVector<bool> IsUsed;
  for (auto [R, Use] : zip(P.Info.Resources, Uses)) {
    IsUsed.push_back(Use.First && !R.FromHeap);
    StringRef TypeName = R.TypeName;
    R.HasCounter = Use.CounterStep || TypeName.starts_with("Append") ||
                   TypeName.starts_with("Consume");
    if (Use.First)
      checkLimits(P, R, *Use.First);
  }
  if (std::optional<unsigned> Index = assignRegisters(P.Info, IsUsed))
    return reportNoRoom(P, Uses, *Index);

  std::vector<unsigned> Order = getBindingOrder(P.Info);
  for (ResourceClass Class : {ResourceClass::CBuffer, ResourceClass::Sampler,
                              ResourceClass::SRV, ResourceClass::UAV}) {
    unsigned ID = 0;
    for (unsigned Index : Order) {
      const Resource &R = P.Info.Resources[Index];
      if (!IsUsed[Index] || R.Class != Class)
        continue;
      P.BindingIndices[Index] = P.Bindings.size();
      P.Bindings.push_back(
          {R, Index, ID++, Uses[Index].First, Uses[Index].Users});
    }
  }
}
