//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lists of command-line arguments.
///
//===----------------------------------------------------------------------===//

#include "Arguments.h"
#include "Blob.h"
#include <deque>

using namespace dxcompiler;
using llvm::ArrayRef;
using llvm::StringRef;

std::optional<ArgumentList>
dxcompiler::buildArguments(LPCWSTR SourceName, LPCWSTR Entry, LPCWSTR Profile,
                           const LPCWSTR *Arguments, UINT32 ArgumentCount,
                           const DxcDefine *Defines, UINT32 DefineCount) {
  if ((ArgumentCount && !Arguments) || (DefineCount && !Defines))
    return std::nullopt;
  ArgumentList List;
  if (SourceName && *SourceName)
    List.push_back(toUtf8(SourceName));
  std::string Replaced;
  for (auto [Letter, Value] : {std::pair('E', Entry), std::pair('T', Profile)})
    if (Value && *Value) {
      List.insert(List.end(), {std::string{'-', Letter}, toUtf8(Value)});
      Replaced += Letter;
    }

  for (UINT32 Index = 0; Index < ArgumentCount; ++Index) {
    std::string Argument = toUtf8(Arguments[Index]);
    // `/Temp/include` is a path, not a profile.
    bool IsFlag = Argument.size() >= 2 &&
                  StringRef("-/").contains(Argument[0]) &&
                  Argument.find('/', 1) == std::string::npos;
    if (!IsFlag || !StringRef(Replaced).contains(Argument[1]))
      List.push_back(std::move(Argument));
    else if (Argument.size() == 2)
      ++Index;
  }

  for (const DxcDefine &Define : ArrayRef(Defines, DefineCount))
    List.insert(List.end(),
                {"-D", toUtf8(Define.Name) +
                           (Define.Value ? '=' + toUtf8(Define.Value) : "")});
  return List;
}

namespace {

class CompilerArgs final : public Object<IDxcCompilerArgs> {
public:
  HRESULT add(std::optional<ArrayRef<std::string>> Arguments) {
    if (!Arguments)
      return E_INVALIDARG;
    for (StringRef Argument : *Arguments)
      Pointers.push_back(Strings.emplace_back(toWide(Argument)).c_str());
    return S_OK;
  }

  LPCWSTR *GetArguments() override { return Pointers.data(); }
  UINT32 GetCount() override { return Pointers.size(); }

  HRESULT AddArguments(LPCWSTR *Arguments, UINT32 Count) override {
    return add(buildArguments(nullptr, nullptr, nullptr, Arguments, Count));
  }
  HRESULT AddArgumentsUTF8(LPCSTR *Arguments, UINT32 Count) override {
    if (Count &&
        (!Arguments || llvm::is_contained(ArrayRef(Arguments, Count), nullptr)))
      return E_INVALIDARG;
    return add(ArgumentList(Arguments, Arguments + Count));
  }
  HRESULT AddDefines(const DxcDefine *Defines, UINT32 Count) override {
    return add(
        buildArguments(nullptr, nullptr, nullptr, nullptr, 0, Defines, Count));
  }

private:
  std::deque<std::wstring> Strings;
  std::vector<LPCWSTR> Pointers;
};

} // namespace

Ref<IDxcCompilerArgs>
dxcompiler::createArguments(ArrayRef<std::string> Arguments) {
  Ref<CompilerArgs> List = create<CompilerArgs>();
  List->add(Arguments);
  return List;
}
