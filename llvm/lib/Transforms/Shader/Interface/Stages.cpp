//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Looks up the rows of Stages.def.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Stages.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::shader::StageTrait;

static constexpr StageInfo Rows[] = {
#define SHADER_STAGE(Id, Profile, Model, Traits, ImpliedBy, ...)               \
  {Triple::Id, Profile, Model, Traits, ImpliedBy},
#include "llvm/Transforms/Shader/Stages.def"
};

static const StageInfo *findRow(function_ref<bool(const StageInfo &)> Fits) {
  const StageInfo *Found = find_if(Rows, Fits);
  return Found == std::end(Rows) ? nullptr : Found;
}

ArrayRef<StageInfo> shader::getStages() { return Rows; }

const StageInfo *shader::findStage(Triple::EnvironmentType Id) {
  return findRow([&](const StageInfo &Row) { return Row.Id == Id; });
}

const StageInfo *shader::findStageByName(StringRef Name) {
  return findRow([&](const StageInfo &Row) {
    return !Row.has(NoEntryPoint) && Row.getName().equals_insensitive(Name);
  });
}

const StageInfo *shader::findStageByProfile(StringRef Profile) {
  return findRow([&](const StageInfo &Row) {
    return !Profile.empty() && Row.Profile == Profile;
  });
}

const StageInfo &shader::getStageInfo(Triple::EnvironmentType Id) {
  const StageInfo *Row = findStage(Id);
  assert(Row && "the environment is a stage");
  return *Row;
}

std::string shader::describeStages(unsigned Set) {
  SmallVector<const StageInfo *> Members;
  for (const StageInfo &Row : Rows)
    if (Set & getStageBit(Row.Id) && !Row.has(NoEntryPoint))
      Members.push_back(&Row);
  sort(Members,
       [](const StageInfo *A, const StageInfo *B) { return A->Id < B->Id; });

  std::string Text;
  for (const StageInfo *Row : Members) {
    if (Row != Members.front())
      Text += Row == Members.back() ? " and " : ", ";
    Text += Row->getName();
  }
  return Text + " shaders";
}
