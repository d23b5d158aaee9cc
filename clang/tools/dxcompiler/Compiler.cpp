//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// IDxcCompiler3, and the older IDxcCompiler and IDxcCompiler2.
///
//===----------------------------------------------------------------------===//

#include "Compile.h"
#include "Version.h"
#include "llvm/Support/raw_ostream.h"
#include "llvm/Target/DirectX/ContainerParts.h"
#include "llvm/Target/DirectX/DirectX.h"

using namespace dxcompiler;
using llvm::StringRef;

/// Spells \p Path as DXC does for an include handler: no slash is doubled, and
/// a relative path starts with `./`.
static std::string spellForHandler(StringRef Path) {
  std::string Result =
      Path.starts_with("/") || Path.starts_with("./") ? "" : "./";
  for (char Each : Path)
    if (Each != '/' || Result.size() < 2 || Result.back() != '/')
      Result += Each;
  return Result;
}

static std::optional<std::string> readInclude(IDxcIncludeHandler *Includes,
                                              StringRef Path) {
  IDxcBlob *Loaded = nullptr;
  if (!Includes ||
      FAILED(Includes->LoadSource(toWide(spellForHandler(Path)).c_str(),
                                  &Loaded)) ||
      !Loaded)
    return std::nullopt;
  Ref<IDxcBlob> Owner(Loaded);
  // The compiler reports a file that is not text, at the line that includes it.
  return decode(getBytes(*Loaded), getEncoding(*Loaded))
      .value_or(getBytes(*Loaded).str());
}

static Ref<Result> compile(StringRef Source, Encoding CodePage,
                           ArgumentList Arguments,
                           IDxcIncludeHandler *Includes) {
  clang_hlsl::Request Job;
  Job.Arguments = std::move(Arguments);
  Job.Source = decode(Source, CodePage);
  if (!Job.Source)
    return makeFailure(DXC_E_STRING_ENCODING_FAILED,
                       "the source is not text in its encoding");
  Job.ReadFile = [Includes](const std::string &Path) {
    return readInclude(Includes, Path);
  };
  return runCompiler(std::move(Job));
}

static Ref<Result> disassemble(StringRef Binary) {
  auto PDB = llvm::directx::readPDB(Binary);
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  if (llvm::Error Failure =
          llvm::directx::disassemble(PDB ? PDB->Container : Binary, OS))
    return makeFailure(DXC_E_CONTAINER_INVALID, toString(std::move(Failure)));
  Ref<Result> Listing = create<Result>(S_OK, DXC_OUT_DISASSEMBLY);
  Listing->add(DXC_OUT_DISASSEMBLY, makeUtf8Blob(Text));
  return Listing;
}

static bool isResultID(REFIID ID) {
  return ID == __uuidof(IDxcResult) || ID == __uuidof(IDxcOperationResult);
}

namespace {

/// It has no state, so threads may share one.
class Compiler final : public Versioned<IDxcCompiler3, IDxcCompiler2> {
public:
  HRESULT Compile(const DxcBuffer *Source, LPCWSTR *Arguments,
                  UINT32 ArgumentCount, IDxcIncludeHandler *Includes, REFIID ID,
                  LPVOID *Out) override {
    std::optional<ArgumentList> List =
        buildArguments(nullptr, nullptr, nullptr, Arguments, ArgumentCount);
    if (FAILED(give(Out, nullptr)) || !Source || !List || !isResultID(ID))
      return E_INVALIDARG;
    return compile(getBytes(Source->Ptr, Source->Size), Source->Encoding,
                   std::move(*List), Includes)
        ->QueryInterface(ID, Out);
  }

  HRESULT Disassemble(const DxcBuffer *Binary, REFIID ID,
                      LPVOID *Out) override {
    if (FAILED(give(Out, nullptr)) || !Binary || !isResultID(ID))
      return E_INVALIDARG;
    return disassemble(getBytes(Binary->Ptr, Binary->Size))
        ->QueryInterface(ID, Out);
  }

  HRESULT Compile(IDxcBlob *Source, LPCWSTR SourceName, LPCWSTR Entry,
                  LPCWSTR Profile, LPCWSTR *Arguments, UINT32 ArgumentCount,
                  const DxcDefine *Defines, UINT32 DefineCount,
                  IDxcIncludeHandler *Includes,
                  IDxcOperationResult **Out) override {
    return CompileWithDebug(Source, SourceName, Entry, Profile, Arguments,
                            ArgumentCount, Defines, DefineCount, Includes, Out,
                            nullptr, nullptr);
  }

  HRESULT CompileWithDebug(IDxcBlob *Source, LPCWSTR SourceName, LPCWSTR Entry,
                           LPCWSTR Profile, LPCWSTR *Arguments,
                           UINT32 ArgumentCount, const DxcDefine *Defines,
                           UINT32 DefineCount, IDxcIncludeHandler *Includes,
                           IDxcOperationResult **Out, LPWSTR *PDBName,
                           IDxcBlob **PDB) override {
    std::optional<ArgumentList> List =
        buildArguments(SourceName, Entry, Profile, Arguments, ArgumentCount,
                       Defines, DefineCount);
    if (FAILED(give(Out, nullptr)) || !Source || !Profile || !List)
      return E_INVALIDARG;
    Ref<Result> Compiled = compile(getBytes(*Source), getEncoding(*Source),
                                   std::move(*List), Includes);

    IDxcBlob *Data;
    IDxcBlobWide *Name;
    Compiled->GetOutput(DXC_OUT_PDB, IID_PPV_ARGS(&Data), &Name);
    Ref<IDxcBlobWide> NameOwner(Name);
    give(PDB, Ref<IDxcBlob>(Data));
    if (PDBName)
      *PDBName = Name ? wcsdup(Name->GetStringPointer()) : nullptr;
    return give(Out, std::move(Compiled));
  }

  HRESULT Preprocess(IDxcBlob *Source, LPCWSTR SourceName, LPCWSTR *Arguments,
                     UINT32 ArgumentCount, const DxcDefine *Defines,
                     UINT32 DefineCount, IDxcIncludeHandler *Includes,
                     IDxcOperationResult **Out) override {
    std::optional<ArgumentList> List =
        buildArguments(SourceName, nullptr, nullptr, Arguments, ArgumentCount,
                       Defines, DefineCount);
    if (FAILED(give(Out, nullptr)) || !Source || !List)
      return E_INVALIDARG;
    List->insert(List->end(), {"-P", "-Fi", "preprocessed.hlsl"});
    return give(Out, compile(getBytes(*Source), getEncoding(*Source),
                             std::move(*List), Includes));
  }

  HRESULT Disassemble(IDxcBlob *Binary, IDxcBlobEncoding **Out) override {
    if (FAILED(give(Out, nullptr)) || !Binary)
      return E_INVALIDARG;
    Ref<Result> Listing = disassemble(getBytes(*Binary));
    if (!Listing->HasOutput(DXC_OUT_DISASSEMBLY))
      return DXC_E_CONTAINER_INVALID;
    return Listing->GetOutput(DXC_OUT_DISASSEMBLY, IID_PPV_ARGS(Out), nullptr);
  }
};

} // namespace

Ref<IDxcCompiler3> dxcompiler::createCompiler() { return create<Compiler>(); }
