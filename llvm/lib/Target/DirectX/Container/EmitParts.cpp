//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the finished program. Leaves the list of its container's parts in
/// `dx.parts`, with the bytes of those that are not bitcode.
///
//===----------------------------------------------------------------------===//

#include "Analysis/ShaderFlags.h"
#include "Container/Parts.h"
#include "Passes.h"

using namespace llvm;
using namespace llvm::directx;

static void addStageParts(const Program &P, const Entry &E) {
  addPart(P.M, "ISG1", writeSignature(E, E.Inputs, /*IsInput=*/true));
  addPart(P.M, "OSG1", writeSignature(E, E.Outputs, /*IsInput=*/false));
  if (!E.Patch.Elements.empty())
    addPart(P.M, "PSG1", writeSignature(E, E.Patch, E.is(Triple::Domain)));
  addPart(P.M, "PSV0", writePipelineState(P));
  if (!E.RootSignature.empty())
    addPart(P.M, "RTS0", E.RootSignature);
}

void directx::emitParts(Program &P) {
  Bytes Features;
  uint64_t Bits = getFeatureBits(P.Flags);
  Features.addWords({Lo_32(Bits), Hi_32(Bits)});
  addPart(P.M, "SFI0", Features);
  if (P.Info.IsLibrary)
    addPart(P.M, "RDAT", writeRuntimeData(P));
  else
    addStageParts(P, P.Entries.front());

  Bytes Version;
  Version.addWord(getProgramVersion(P.getShaderKind(), P.getStatedModel()));
  const shader::TargetFlags &Flags = P.Info.Flags;
  if (Flags.DebugInfo && !Flags.StripDebug)
    addPart(P.M, "ILDB", Version);
  if (!Flags.StripReflection)
    addPart(P.M, "STAT", Version);
  // A validator refuses the parts that came after its time.
  if (Flags.DebugInfo && P.hasValidator(1))
    addPart(P.M, "ILDN", "");
  if (P.hasValidator(5))
    addPart(P.M, "HASH", "");
  addPart(P.M, "DXIL", Version);
  if (Flags.NoValidator)
    leaveUnsigned(P.M);
}
