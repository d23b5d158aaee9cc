//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes entries whose signatures have been analyzed, and reports those that
/// pass a limit of their stage or leave a system value unwritten. Leaves the
/// size of each one's group-shared memory.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

static constexpr uint64_t MaxGroupSharedBytes = 32768;
static constexpr uint64_t MaxMeshGroupSharedBytes = 28672;
static constexpr unsigned MaxControlPointScalars = 3968;

static void checkGroupShared(Entry &E, const Function &F) {
  SmallPtrSet<const Value *, 8> Seen;
  uint64_t Bytes = 0;
  for (const Instruction &I : instructions(F)) {
    for (const Value *Operand : I.operand_values()) {
      const auto *Global = dyn_cast<GlobalVariable>(Operand);
      if (!Global || Global->getAddressSpace() != GroupSharedAddressSpace ||
          !Seen.insert(Global).second)
        continue;
      if (!E.has(StageTrait::Groups))
        return reportError(I, "only " + describeStages(StageSet::Groups) +
                                  " have group-shared memory");
      Bytes += F.getDataLayout().getTypeAllocSize(Global->getValueType());
    }
  }
  E.GroupSharedBytes += Bytes;
  uint64_t Limit =
      E.is(Triple::Mesh) ? MaxMeshGroupSharedBytes : MaxGroupSharedBytes;
  if (Bytes > Limit)
    reportError(F, "'" + F.getName() + "' uses " + Twine(Bytes) +
                       " bytes of group-shared memory; the limit is " +
                       Twine(Limit));
}

static void checkWritten(const Signature &Outputs, const Function &F) {
  for (const Element &Output : Outputs.Elements) {
    SystemValue System = Output.Info.System;
    if (System != SystemValue::None && System != SystemValue::Target &&
        Output.UsedColumns != maskTrailingOnes<unsigned>(Output.Info.Columns))
      reportError(F, "not all of '" + Output.getName() + "' is written");
  }
}

static void checkControlPoints(const Entry &E) {
  unsigned Total = 0;
  for (const Element &Output : E.Outputs.Elements)
    Total +=
        E.Info.OutputControlPoints * Output.Info.Rows * Output.Info.Columns;
  if (Total > MaxControlPointScalars)
    reportError(*E.Main, "the output control points hold " + Twine(Total) +
                             " scalars in all; the limit is " +
                             Twine(MaxControlPointScalars));
}

static bool calls(const Function &F, DXOp Code) {
  return any_of(instructions(F),
                [&](const Instruction &I) { return getDXOp(&I) == Code; });
}

/// A bound on the depth is judged against a position that is covered.
static void checkDepthBound(const Entry &E) {
  if (!E.Outputs.has(SystemValue::DepthGreaterEqual) &&
      !E.Outputs.has(SystemValue::DepthLessEqual))
    return;
  for (const Element &Input : E.Inputs.Elements)
    if (Input.Info.System == SystemValue::Position &&
        Input.Info.Mode != Interpolation::NoPerspectiveCentroid &&
        !E.runsPerSample())
      reportError(*E.Main,
                  "SV_Position must be 'centroid' or 'sample' in a shader that "
                  "writes SV_DepthGreaterEqual or SV_DepthLessEqual");
}

static void checkPixelShader(const Entry &E) {
  checkDepthBound(E);
  if (calls(*E.Main, DXOp::InnerCoverage) && calls(*E.Main, DXOp::Coverage))
    reportError(*E.Main,
                "a shader cannot read both SV_Coverage and SV_InnerCoverage");
  if (E.Inputs.countRows() == 32 && calls(*E.Main, DXOp::ViewID) &&
      all_of(seq(32u), [&](unsigned Row) {
        return any_of(E.Inputs.Elements, [&](const Element &In) {
          return In.Info.StartRow && Row - *In.Info.StartRow < In.Info.Rows &&
                 In.Info.StartColumn + In.Info.Columns == 4;
        });
      }))
    reportError(*E.Main, "the inputs leave no room for SV_ViewID");
}

void directx::checkEntries(Program &P) {
  for (Entry &E : P.Entries) {
    checkGroupShared(E, *E.Main);
    if (E.PatchConstants) {
      checkGroupShared(E, *E.PatchConstants);
      checkWritten(E.Patch, *E.PatchConstants);
      checkControlPoints(E);
    } else {
      checkWritten(E.Outputs, *E.Main);
    }
    if (E.is(Triple::Pixel))
      checkPixelShader(E);
  }
}
