//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Hands the libraries and the flags of -link to the DirectX target's linker.
///
//===----------------------------------------------------------------------===//

#include "Products.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/HLSLLink.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "llvm/Target/DirectX/DirectX.h"
#include "llvm/Target/DirectX/Linker.h"

using namespace clang;
using namespace clang::hlsl;
namespace directx = llvm::directx;

static directx::LinkOptions getLinkOptions(CompilerInstance &CI) {
  Compilation &C = getCompilation(CI);
  directx::LinkOptions Options;
  Options.Flags = C.get<EmitOptions>().Flags;
  Options.Stage = llvm::Triple(CI.getTargetOpts().Triple).getEnvironment();
  Options.Entry = CI.getTargetOpts().HLSLEntry;
  Options.Exports = C.get<llvm::shader::ExportList>();
  Options.BindingSpace = C.get<EmitOptions>().AutoBindingSpace;
  return Options;
}

static void addOutputs(CompilerInstance &CI, StringRef Container) {
  const auto &Opts = getCompilation(CI).get<OutputOptions>();
  std::string Binary = addContainerOutputs(CI, Container), Assembly;
  bool OnlyPrints = CI.getFrontendOpts().ProgramAction != frontend::EmitObj;
  if (OnlyPrints || !Opts.AssemblyFile.empty() || !Opts.HeaderFile.empty()) {
    llvm::raw_string_ostream OS(Assembly);
    llvm::cantFail(directx::disassemble(Binary, OS));
  }
  if (OnlyPrints)
    addOutput(CI, Output::Assembly, getMainOutputName(CI), Assembly);
  else
    addOutput(CI, Output::Object, CI.getFrontendOpts().OutputFile, Binary);
  addTextOutputs(CI, Binary, Assembly);
}

bool hlsl::linkLibraries(CompilerInstance &CI, llvm::vfs::FileSystem &Files,
                         std::vector<std::string> &Read) {
  DiagnosticsEngine &Diags = CI.getDiagnostics();
  std::vector<std::unique_ptr<llvm::MemoryBuffer>> Buffers;
  std::vector<directx::LinkInput> Inputs;
  for (StringRef Name :
       llvm::split(CI.getFrontendOpts().Inputs.front().getFile(), ';')) {
    Read.push_back(Name.str());
    auto Buffer = Files.getBufferForFile(Name);
    if (!Buffer) {
      report(Diags, {}, err_cannot_read) << Name << Buffer.getError().message();
      return false;
    }
    Inputs.push_back(
        {Name, Buffers.emplace_back(std::move(*Buffer))->getBuffer()});
  }

  Expected<std::string> Container = directx::link(Inputs, getLinkOptions(CI));
  if (Container)
    addOutputs(CI, *Container);
  else
    llvm::handleAllErrors(
        Container.takeError(), [&](const llvm::ErrorInfoBase &Each) {
          report(Diags, {}, err_from_target) << Each.message();
        });
  return !Diags.hasErrorOccurred();
}
