//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks a library call against the target, the shader model and the stage.
///
/// Only functions that an entry point reaches are emitted, and so checked. The
/// stage is judged later still, by a shader pass: code that stages share often
/// samples under a condition that is constant in each of them.
///
//===----------------------------------------------------------------------===//

#include "Lowerings.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;
namespace StageSet = llvm::shader::StageSet;

namespace {
enum class Need : uint8_t { Nothing, Native16, Derivatives, DirectX, Vulkan };

struct Rule {
  unsigned Model;
  /// Bits of StageSet.
  unsigned Where;
  Need Needs;
};
} // namespace

static const Rule &getRule(Availability Available) {
  using namespace StageSet;
  static constexpr Rule Rules[] = {
#define HLSL_AVAILABILITY(Name, Model, Where, Needs)                           \
  {Model, Where, Need::Needs},
#include "clang/Sema/HLSLLibrary/Constraints.def"
  };
  return Rules[llvm::to_underlying(Available)];
}

static void reportUnavailable(CallContext &C, const LibraryRow &Row,
                              const Twine &Fault) {
  if (Row.Families & family::Heap)
    emitError(C.F, C.getLocation(), "a descriptor heap " + Fault);
  else if (Row.Families == family::RWTextureMS)
    emitError(C.F, C.getLocation(), "'" + C.Owner->Name + "' " + Fault);
  else
    C.error(Fault);
}

bool library::checkAvailability(CallContext &C, const LibraryRow &Row) {
  auto [Model, Where, Needs] = getRule(Row.Available);
  if (Needs == Need::DirectX && C.isVulkan())
    reportUnavailable(C, Row, "is not supported on Vulkan");
  else if (Needs == Need::Vulkan && !C.isVulkan())
    reportUnavailable(C, Row, "is not supported on DirectX");
  else if (!C.hasModel(Model))
    reportUnavailable(C, Row, "needs shader model 6." + Twine(Model));
  else if (Needs == Need::Native16 && !C.F.M.AST.getLangOpts().NativeHalfType)
    reportUnavailable(C, Row, "needs -enable-16bit-types");
  else
    return true;
  return false;
}

Value *library::requireStage(CallContext &C, Availability Available,
                             Value *Result) {
  const Rule &R = getRule(Available);
  bool IsTooEarly = R.Needs == Need::Derivatives && !C.hasModel(6);
  unsigned Allowed = IsTooEarly ? R.Where & StageSet::Pixel : R.Where;
  if (llvm::all_of(C.F.M.Interface.Entries, [&](const auto &Entry) {
        return Allowed & llvm::shader::getStageBit(Entry.Stage);
      }))
    return Result;

  Value *Bits = C.B.getInt32(Allowed);
  std::string Text = "'" + C.Call.Callee->getNameAsString() +
                     "' is available only in " +
                     llvm::shader::describeStages(Allowed);
  if (IsTooEarly)
    Text += ", and from shader model 6.6 in " +
            llvm::shader::describeStages(R.Where & ~Allowed);
  Value *Message = llvm::shader::createTextArg(C.B, Text);
  if (Result && C.Call.Callee->hasAttr<PureAttr>())
    return C.op(Op::RequireStage, {Result, Bits, Message});
  C.F.op(Op::RequireStageHere, C.B.getVoidTy(), {Bits, Message});
  return Result;
}
