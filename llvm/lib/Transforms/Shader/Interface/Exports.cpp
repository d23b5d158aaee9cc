//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads a list of exports, and gives functions the names that it asks for.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Exports.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Utils/Cloning.h"

using namespace llvm;
using namespace llvm::shader;

/// A command line spells the first byte of a mangled name as `\01`.
static std::string unescape(StringRef Name) {
  return Name.consume_front("\\01") ? "\1" + Name.str() : Name.str();
}

bool ExportList::add(StringRef Text) {
  for (StringRef Item : split(Text, ';')) {
    auto [Names, Function] = Item.split('=');
    if (!Item.contains('='))
      Function = Names;
    if (Names.empty() || Function.empty())
      return false;
    for (StringRef Name : split(Names, ','))
      if (!Name.empty())
        Exports.push_back({unescape(Function), unescape(Name)});
  }
  return true;
}

bool ExportList::names(StringRef Symbol) const {
  return any_of(Exports, [&](const Export &E) { return E.matches(Symbol); });
}

/// A new name for a mangled function keeps the types of the old one.
static std::string replacePlainName(StringRef Symbol, StringRef Name) {
  if (!Symbol.starts_with("\1?") || Name.starts_with("\1"))
    return Name.str();
  return ("\1?" + Name + Symbol.substr(Symbol.find('@'))).str();
}

/// Replaces each of \p Records by one for each of its new names.
template <typename Record>
static void
renameRecords(std::vector<Record> &Records,
              const StringMap<SmallVector<std::string, 1>> &NewNames) {
  for (size_t Index = 0, Count = Records.size(); Index != Count; ++Index) {
    auto Names = NewNames.find(Records[Index].Name);
    if (Names == NewNames.end())
      continue;
    Records[Index].Name = Names->second.front();
    for (const std::string &Name : drop_begin(Names->second))
      Records.emplace_back(Record(Records[Index])).Name = Name;
  }
}

Error ExportList::rename(
    Module &M, Interface &Shader,
    function_ref<void(Function &From, Function &To)> OnCopy) const {
  SmallVector<Function *> Exported;
  for (Function &F : M)
    if (!F.isDeclaration() && !F.hasLocalLinkage() && names(F.getName()))
      Exported.push_back(&F);
  for (const Export &E : Exports)
    if (none_of(Exported, [&](Function *F) { return E.matches(F->getName()); }))
      return createStringError("there is no function '" +
                               getPlainName(E.Function) + "' to export");

  StringMap<SmallVector<std::string, 1>> NewNames;
  SmallVector<std::pair<Function *, std::string>> Renamed;
  for (Function *F : Exported) {
    auto &Names = NewNames[F->getName()];
    for (const Export &E : Exports)
      if (std::string Name = replacePlainName(F->getName(), E.Name);
          E.matches(F->getName()) && !is_contained(Names, Name))
        Names.push_back(Name);
    Renamed.emplace_back(F, Names.front());
    for (const std::string &Name : drop_begin(Names)) {
      ValueToValueMapTy Copies;
      OnCopy(*F, *Renamed.emplace_back(CloneFunction(F, Copies), Name).first);
    }
  }
  // Two functions may trade their names.
  for (Function *F : make_first_range(Renamed))
    F->setName("");
  for (const auto &[F, Name] : Renamed) {
    if (GlobalValue *Other = M.getNamedValue(Name);
        Other && Other->hasLocalLinkage())
      Other->setName(Name + ".local");
    F->setName(Name);
    if (F->getName() != Name)
      return createStringError("two functions would have the name '" +
                               getPlainName(Name) + "'");
  }
  renameRecords(Shader.Entries, NewNames);
  renameRecords(Shader.Linked, NewNames);
  return Error::success();
}
