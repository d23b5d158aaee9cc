//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Collects the outputs of a compilation, and derives some from the binary.
///
//===----------------------------------------------------------------------===//

#include "Products.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Target/DirectX/ContainerFiles.h"

using namespace clang;
namespace directx = llvm::directx;

std::string &hlsl::addOutput(CompilerInstance &CI, Output::KindType Kind,
                             StringRef Name, std::string Bytes) {
  Products &All = getCompilation(CI).get<Products>();
  return All.emplace_back(Output{Kind, Name.str(), std::move(Bytes)}).Bytes;
}

StringRef hlsl::getMainOutputName(const CompilerInstance &CI) {
  StringRef Name = CI.getFrontendOpts().OutputFile;
  return Name.empty() ? "-" : Name;
}

StringRef hlsl::getBinaryName(const CompilerInstance &CI) {
  const auto &Opts = getCompilation(CI).get<OutputOptions>();
  bool HasText = !Opts.AssemblyFile.empty() || !Opts.HeaderFile.empty();
  return HasText ? CI.getFrontendOpts().OutputFile : getMainOutputName(CI);
}

/// Returns a C header that defines the array \p Variable as \p Binary.
static std::string formatAsHeader(StringRef Binary, StringRef Assembly,
                                  StringRef Variable) {
  constexpr size_t BytesPerLine = 12;
  std::string Header;
  llvm::raw_string_ostream OS(Header);
  for (StringRef Line : llvm::split(Assembly.rtrim(), '\n'))
    OS << "// " << Line.rtrim('\\') << '\n';
  OS << "\nconst unsigned char " << Variable << "[] = {";
  for (auto [Index, Byte] : llvm::enumerate(Binary.bytes()))
    OS << (Index % BytesPerLine ? " " : "\n  ") << llvm::format_hex(Byte, 4)
       << ',';
  OS << "\n};\n";
  return Header;
}

void hlsl::addTextOutputs(CompilerInstance &CI, StringRef Binary,
                          StringRef Assembly) {
  const auto &Opts = getCompilation(CI).get<OutputOptions>();
  if (!Opts.AssemblyFile.empty())
    addOutput(CI, Output::Assembly, Opts.AssemblyFile, Assembly.str());
  if (Opts.HeaderFile.empty())
    return;
  std::string Variable = Opts.HeaderVariable.empty()
                             ? "g_" + CI.getTargetOpts().HLSLEntry
                             : Opts.HeaderVariable;
  addOutput(CI, Output::Header, Opts.HeaderFile,
            formatAsHeader(Binary, Assembly, Variable));
}

/// Returns \p Binary with the name of the PDB in it.
static std::string addPDB(CompilerInstance &CI, std::string Binary,
                          StringRef Path) {
  std::string Name = Path.str();
  if (Path.empty())
    Name = directx::getDefaultPDBName(Binary);
  else if (Path.ends_with("/") || Path.ends_with("\\"))
    Name = (Path.drop_back() + "/" + directx::getDefaultPDBName(Binary)).str();
  else
    Binary = directx::setPDBName(Binary, Path);
  hlsl::addOutput(CI, hlsl::Output::PDB, Name, directx::extractPDB(Binary));
  return Binary;
}

std::string hlsl::addContainerOutputs(CompilerInstance &CI,
                                      StringRef Container) {
  const auto &Opts = getCompilation(CI).get<OutputOptions>();
  auto IsWanted = [&](StringRef File) {
    return Opts.WantsAllParts || !File.empty();
  };
  std::string Binary = Container.str();
  if (Opts.HasPDB)
    Binary = addPDB(CI, std::move(Binary), Opts.DebugFile);
  if (IsWanted(Opts.ReflectionFile))
    addOutput(CI, Output::Reflection, Opts.ReflectionFile,
              directx::extractReflection(Binary));
  if (IsWanted(Opts.HashFile))
    addOutput(CI, Output::Hash, Opts.HashFile, directx::extractHash(Binary));
  if (StringRef File = Opts.RootSignatureFile; IsWanted(File)) {
    if (std::optional<std::string> Root = directx::extractRootSignature(Binary))
      addOutput(CI, Output::RootSignature, File, std::move(*Root));
    else if (!File.empty())
      report(CI.getDiagnostics(), {}, warn_no_root_signature) << File;
  }
  return directx::removeParts(Binary, Opts.DetachedParts);
}
