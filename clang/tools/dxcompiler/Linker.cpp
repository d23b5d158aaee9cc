//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// IDxcLinker, which runs `-link` on libraries in memory.
///
//===----------------------------------------------------------------------===//

#include "Compile.h"
#include "Containers.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Support/Path.h"

using namespace dxcompiler;
using namespace llvm;

/// The compiler takes a name as a path in a list of them.
static std::string toPath(LPCWSTR Name) {
  std::string Path =
      sys::path::convert_to_slash(toUtf8(Name), sys::path::Style::windows);
  replace(Path, ';', ',');
  return StringRef(Path).starts_with("-") ? "./" + Path : Path;
}

namespace {

class Linker final : public Object<IDxcLinker> {
public:
  HRESULT RegisterLibrary(LPCWSTR Name, IDxcBlob *Library) override {
    if (!Name || !Library || !getParts(getBytes(*Library)))
      return E_INVALIDARG;
    return Libraries.try_emplace(toPath(Name), share(Library)).second
               ? S_OK
               : E_INVALIDARG;
  }

  HRESULT Link(LPCWSTR Entry, LPCWSTR Profile, const LPCWSTR *Names,
               UINT32 NameCount, const LPCWSTR *Arguments, UINT32 ArgumentCount,
               IDxcOperationResult **Out) override {
    std::optional<ArgumentList> List =
        buildArguments(nullptr, Entry, Profile, Arguments, ArgumentCount);
    if (FAILED(give(Out, nullptr)) || !Profile || !Names || !NameCount || !List)
      return E_INVALIDARG;
    clang_hlsl::Request Job;
    Job.Arguments = std::move(*List);
    Job.Arguments.insert(
        Job.Arguments.end(),
        {"-link", "--",
         join(map_range(ArrayRef(Names, NameCount), toPath), ";")});
    Job.ReadFile =
        [this](const std::string &Path) -> std::optional<std::string> {
      auto Found = Libraries.find(Path);
      if (Found == Libraries.end())
        return std::nullopt;
      return getBytes(*Found->second).str();
    };
    return give(Out, runCompiler(std::move(Job)));
  }

private:
  StringMap<Ref<IDxcBlob>> Libraries;
};

} // namespace

Ref<IDxcLinker> dxcompiler::createLinker() { return create<Linker>(); }
