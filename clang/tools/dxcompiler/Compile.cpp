//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs the compiler, and puts what it gives in the terms of DXC's interfaces.
///
//===----------------------------------------------------------------------===//

#include "Compile.h"
#include "llvm/Target/DirectX/ContainerFiles.h"

using namespace dxcompiler;
using clang_hlsl::Output;
using llvm::StringRef;

/// Whether \p Argument is \p Name after one of the prefixes of a flag.
static bool isFlag(StringRef Argument, StringRef Name) {
  return Argument.consume_back(Name) &&
         llvm::is_contained({"-", "--", "/"}, Argument);
}

/// Removes `-encoding`, and tells whether it asks for wide text.
static bool takeEncoding(ArgumentList &Arguments) {
  for (size_t Index = 0; Index + 1 < Arguments.size(); ++Index) {
    std::string Value = StringRef(Arguments[Index + 1]).lower();
    if (isFlag(Arguments[Index], "encoding") &&
        llvm::is_contained({"utf8", "utf32", "wide"}, Value)) {
      Arguments.erase(Arguments.begin() + Index, Arguments.begin() + Index + 2);
      return Value != "utf8";
    }
  }
  return false;
}

static DXC_OUT_KIND getKind(Output::KindType Kind) {
  switch (Kind) {
  case Output::Object:
  case Output::PrecompiledHeader:
    return DXC_OUT_OBJECT;
  case Output::Assembly:
    return DXC_OUT_DISASSEMBLY;
  case Output::Preprocessed:
    return DXC_OUT_HLSL;
  case Output::Text:
  case Output::Dependencies:
    return DXC_OUT_TEXT;
  case Output::PDB:
    return DXC_OUT_PDB;
  case Output::Reflection:
    return DXC_OUT_REFLECTION;
  case Output::RootSignature:
    return DXC_OUT_ROOT_SIGNATURE;
  case Output::Hash:
    return DXC_OUT_SHADER_HASH;
  case Output::TimeTrace:
    return DXC_OUT_TIME_TRACE;
  case Output::Log:
    return DXC_OUT_ERRORS;
  case Output::Header:
    return DXC_OUT_NONE;
  }
  llvm_unreachable("an unknown output");
}

static bool isText(DXC_OUT_KIND Kind) {
  return llvm::is_contained({DXC_OUT_ERRORS, DXC_OUT_DISASSEMBLY, DXC_OUT_HLSL,
                             DXC_OUT_TEXT, DXC_OUT_REMARKS, DXC_OUT_TIME_TRACE},
                            Kind);
}

static StringRef getName(const Output &Each, const clang_hlsl::Result &All) {
  if (Each.Name == "-")
    return "";
  StringRef Name = Each.Name;
  // With `-Fd FOLDER/`, it is the host that puts the folder in front.
  if (const Output *Binary = All.find(Output::Object);
      Binary && Each.Kind == Output::PDB) {
    std::string Default = llvm::directx::getDefaultPDBName(Binary->Bytes);
    if (Name.ends_with(Default))
      return Name.take_back(Default.size());
  }
  return Name;
}

static DXC_OUT_KIND getPrimaryKind(const ArgumentList &Arguments,
                                   const clang_hlsl::Result &Compiled) {
  if (llvm::any_of(Arguments, [](StringRef Each) { return isFlag(Each, "P"); }))
    return DXC_OUT_HLSL;
  if (Compiled.find(Output::Text) || Compiled.find(Output::Dependencies))
    return DXC_OUT_TEXT;
  return DXC_OUT_OBJECT;
}

Ref<Result> dxcompiler::runCompiler(clang_hlsl::Request Job) {
  bool IsWide = takeEncoding(Job.Arguments);
  Job.WantsAllParts = true;
  clang_hlsl::Result Compiled = clang_hlsl::compile(Job);

  // Only wrong flags end a compile before it has read a file.
  HRESULT Status = Compiled.Succeeded       ? S_OK
                   : Compiled.Files.empty() ? E_INVALIDARG
                                            : E_FAIL;
  Ref<Result> Outputs =
      create<Result>(Status, getPrimaryKind(Job.Arguments, Compiled));
  auto Add = [&](DXC_OUT_KIND Kind, StringRef Bytes, StringRef Name = "") {
    if (Kind == DXC_OUT_NONE || Outputs->HasOutput(Kind))
      return;
    if (!isText(Kind))
      Outputs->add(Kind, makeBlob(Bytes.str()), Name);
    else if (IsWide)
      Outputs->add(Kind, makeWideBlob(Bytes), Name);
    else
      Outputs->add(Kind, makeUtf8Blob(Bytes), Name);
  };
  for (const Output &Each : Compiled.Outputs)
    Add(getKind(Each.Kind), Each.Bytes, getName(Each, Compiled));
  // Hosts read these without asking whether they are there.
  Add(DXC_OUT_ERRORS, Compiled.Log);
  Add(DXC_OUT_REMARKS, "");
  Add(Outputs->PrimaryOutput(), "");
  return Outputs;
}
