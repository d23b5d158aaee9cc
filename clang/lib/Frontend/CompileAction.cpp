//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The action that takes a translation unit through the emitter and a target.
///
//===----------------------------------------------------------------------===//

#include "Output.h"
#include "Products.h"
#include "clang/AST/ASTConsumer.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/CodeGen/HLSLCodeGen.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/HLSLOutputOptions.h"
#include "llvm/ADT/ScopeExit.h"
#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/DiagnosticPrinter.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PrintPasses.h"
#include "llvm/IR/Verifier.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Target/DirectX/DirectX.h"
#include "llvm/Target/Vulkan.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace clang;
using llvm::shader::OutputKind;

namespace {
/// What a pass or a target has reported.
struct Message {
  bool IsError = false;
  llvm::shader::WarningGroup Group = llvm::shader::WarningGroup::Target;
  std::string Text;
  std::string File;
  unsigned Line = 0;
  unsigned Column = 0;

  bool operator==(const Message &Other) const {
    return std::tie(Line, Column, File, Text) ==
           std::tie(Other.Line, Other.Column, Other.File, Other.Text);
  }
};

/// The result of one run from the AST to an output.
struct Product {
  bool Succeeded = false;
  SmallString<0> Bytes;
  std::vector<Message> Messages;
};

class CompileConsumer : public ASTConsumer {
public:
  explicit CompileConsumer(CompilerInstance &CI)
      : CI(CI), Diags(CI.getDiagnostics()) {}

  void HandleTranslationUnit(ASTContext &) override;

private:
  OutputKind getOutputKind() const;
  Product build(OutputKind Kind, bool WithLocations);
  Product buildAndReport(OutputKind Kind);
  bool runTarget(llvm::Module &M, OutputKind Kind, SmallString<0> &Bytes);
  void report(const Message &M);
  std::string getOutput(OutputKind Wanted, OutputKind Kind, StringRef Bytes);
  void addOutputs(OutputKind Kind, StringRef Bytes);

  CompilerInstance &CI;
  DiagnosticsEngine &Diags;
  const hlsl::OutputOptions &Opts =
      hlsl::getCompilation(CI).get<hlsl::OutputOptions>();
  const llvm::shader::TargetFlags &Flags =
      hlsl::getCompilation(CI).get<hlsl::EmitOptions>().Flags;
};
} // namespace

static void collectMessage(const llvm::DiagnosticInfo *Info, void *Result) {
  if (Info->getSeverity() > llvm::DS_Warning)
    return;
  Message M;
  M.IsError = Info->getSeverity() == llvm::DS_Error;
  if (const auto *Located = dyn_cast<llvm::DiagnosticInfoUnsupported>(Info)) {
    M.Text = Located->getMessage().str();
    if (!M.IsError)
      M.Group =
          static_cast<const llvm::shader::ShaderWarning *>(Located)->Group;
    if (Located->isLocationAvailable()) {
      StringRef File;
      Located->getLocation(File, M.Line, M.Column);
      M.File = File;
    }
  } else {
    llvm::raw_string_ostream OS(M.Text);
    llvm::DiagnosticPrinterRawOStream Printer(OS);
    Info->print(Printer);
  }
  // Inlining and unrolling repeat a faulty line many times.
  constexpr size_t MaxWarnings = 100;
  std::vector<Message> &Messages = static_cast<Product *>(Result)->Messages;
  if (Messages.size() < MaxWarnings * (M.IsError ? 2 : 1) &&
      !llvm::is_contained(Messages, M))
    Messages.push_back(std::move(M));
}

/// Returns the place that debug information calls \p M's file, line and column.
static SourceLocation findLocation(const Message &M, SourceManager &SM) {
  OptionalFileEntryRef File = SM.getFileManager().getOptionalFileRef(M.File);
  FileID ID = File ? SM.translateFile(*File) : SM.getMainFileID();
  if (M.Line == 0 || ID.isInvalid())
    return {};
  SourceLocation Loc = SM.translateLineCol(ID, M.Line, std::max(M.Column, 1U));
  // A #line directive may have given these names to another place.
  PresumedLoc Presumed = SM.getPresumedLoc(Loc);
  bool IsSame = Presumed.isValid() && Presumed.getLine() == M.Line &&
                (File || M.File == Presumed.getFilename());
  return IsSame ? Loc : SourceLocation();
}

void CompileConsumer::report(const Message &M) {
  SourceLocation Loc = findLocation(M, CI.getSourceManager());
  std::string Text = M.Text;
  if (Loc.isInvalid() && M.Line != 0)
    Text = (M.File + ":" + Twine(M.Line) + ": " + Text).str();
  using llvm::shader::WarningGroup;
  hlsl::report(
      Diags, Loc,
      M.IsError                            ? hlsl::err_from_target
      : M.Group == WarningGroup::Semantics ? hlsl::warn_semantics_from_target
      : M.Group == WarningGroup::DXCQuirk  ? hlsl::warn_quirk_from_target
                                           : hlsl::warn_from_target)
      << Text;
}

OutputKind CompileConsumer::getOutputKind() const {
  switch (CI.getFrontendOpts().ProgramAction) {
  case frontend::EmitAssembly:
    return OutputKind::Assembly;
  case frontend::EmitObj:
    return OutputKind::Object;
  default:
    return CI.getCodeGenOpts().DisableLLVMPasses ? OutputKind::LogicalIR
                                                 : OutputKind::ResolvedIR;
  }
}

/// Returns the triple of the command line, with the stage that the entry's
/// attributes give if it has none.
static llvm::Triple getFinalTriple(llvm::Triple Target, const llvm::Module &M) {
  if (Target.getEnvironment() != llvm::Triple::UnknownEnvironment)
    return Target;
  llvm::shader::Interface Interface = llvm::shader::readInterface(M);
  Target.setEnvironment(Interface.IsLibrary || Interface.Entries.empty()
                            ? llvm::Triple::Library
                            : Interface.Entries.front().Stage);
  return Target;
}

bool CompileConsumer::runTarget(llvm::Module &M, OutputKind Kind,
                                SmallString<0> &Bytes) {
  M.setTargetTriple(getFinalTriple(CI.getTarget().getTriple(), M));
  llvm::raw_svector_ostream OS(Bytes);
  if (M.getTargetTriple().isDXIL())
    LLVMInitializeDirectXTarget();
  else
    llvm::initializeVulkanTarget();
  std::string Error;
  const llvm::Target *Target =
      llvm::TargetRegistry::lookupTarget(M.getTargetTriple(), Error);
  assert(Target && "the driver accepts no other triple");
  std::unique_ptr<llvm::TargetMachine> Machine(Target->createTargetMachine(
      M.getTargetTriple(), /*CPU=*/"", /*Features=*/"", {}, std::nullopt));
  M.setDataLayout(Machine->createDataLayout());
  return static_cast<llvm::shader::ShaderTargetMachine &>(*Machine).compile(
      M, OS, Kind);
}

Product CompileConsumer::build(OutputKind Kind, bool WithLocations) {
  Product Result;
  auto Context = std::make_unique<llvm::LLVMContext>();
  Context->setDiagnosticHandlerCallBack(collectMessage, &Result);
  // Only a reader of the IR has use for the names of blocks.
  CI.getCodeGenOpts().DiscardValueNames =
      Kind != OutputKind::LogicalIR && Kind != OutputKind::ResolvedIR &&
      !llvm::shouldPrintBeforeSomePass() && !llvm::shouldPrintAfterSomePass();
  std::unique_ptr<llvm::Module> M;
  {
    llvm::TimeTraceScope Scope("EmitModule");
    M = hlsl::emitModule(CI.getASTContext(), *Context, CI.getCodeGenOpts(),
                         WithLocations);
  }
  if (!M)
    return Result;
  assert((Kind == OutputKind::LogicalIR || !verifyModule(*M, &llvm::errs())) &&
         "the emitter wrote invalid IR");
  Result.Succeeded = runTarget(*M, Kind, Result.Bytes);
  if (CI.getFrontendOpts().DisableFree && Result.Messages.empty()) {
    llvm::BuryPointer(std::move(M));
    llvm::BuryPointer(std::move(Context));
  }
  return Result;
}

Product CompileConsumer::buildAndReport(OutputKind Kind) {
  Product Result = build(Kind, Flags.DebugInfo);
  // Source lines slow every pass down, so they are made only when there turns
  // out to be something to report. The emitter has had its say by then.
  if (!Result.Messages.empty() && !Flags.DebugInfo) {
    Diags.setSuppressAllDiagnostics(true);
    Product Located = build(Kind, /*WithLocations=*/true);
    Diags.setSuppressAllDiagnostics(false);
    if (Located.Succeeded == Result.Succeeded && !Located.Messages.empty())
      Result.Messages = std::move(Located.Messages);
  }
  for (const Message &M : Result.Messages)
    report(M);
  return Result;
}

/// Returns the output of the kind \p Wanted, after a run that gave \p Bytes of
/// the kind \p Kind.
std::string CompileConsumer::getOutput(OutputKind Wanted, OutputKind Kind,
                                       StringRef Bytes) {
  if (Wanted == Kind ||
      (Kind != OutputKind::Object && Wanted == OutputKind::Assembly))
    return Bytes.str();
  Diags.setSuppressAllDiagnostics(true);
  llvm::scope_exit Restore([&] { Diags.setSuppressAllDiagnostics(false); });
  return build(Wanted, Flags.DebugInfo).Bytes.str().str();
}

void CompileConsumer::addOutputs(OutputKind Kind, StringRef Bytes) {
  using hlsl::Output;
  bool HasContainerFiles =
      (Opts.WantsAllParts && Kind == OutputKind::Object) ||
      !Opts.DebugFile.empty() || !Opts.ReflectionFile.empty() ||
      !Opts.RootSignatureFile.empty() || !Opts.HashFile.empty();
  std::string Binary;
  if (HasContainerFiles || !Opts.HeaderFile.empty())
    Binary = getOutput(OutputKind::Object, Kind, Bytes);
  // Only a run that stopped at the IR may be followed by one that fails.
  if (HasContainerFiles && !Binary.empty()) {
    Binary = hlsl::addContainerOutputs(CI, Binary);
    if (Kind == OutputKind::Object)
      Bytes = Binary;
  }

  hlsl::addOutput(CI,
                  Kind == OutputKind::Object     ? Output::Object
                  : Kind == OutputKind::Assembly ? Output::Assembly
                                                 : Output::Text,
                  hlsl::getBinaryName(CI), Bytes.str());
  if (!Opts.AssemblyFile.empty() || !Opts.HeaderFile.empty())
    hlsl::addTextOutputs(CI, Binary,
                         getOutput(OutputKind::Assembly, Kind, Bytes));
}

void CompileConsumer::HandleTranslationUnit(ASTContext &) {
  if (Diags.hasErrorOccurred())
    return;
  if (CI.getFrontendOpts().ProgramAction == frontend::ParseSyntaxOnly)
    return hlsl::checkModule(CI.getASTContext());
  OutputKind Kind = getOutputKind();
  Product Result = buildAndReport(Kind);
  if (!Result.Succeeded || Diags.hasErrorOccurred())
    return;
  if (Kind == OutputKind::Object && !Opts.ValidatorPath.empty() &&
      CI.getTarget().getTriple().isDXIL() &&
      !hlsl::runValidator(Opts.ValidatorPath, Result.Bytes, Diags))
    return;
  if (CI.getFrontendOpts().ProgramAction != frontend::EmitLLVMOnly)
    addOutputs(Kind, Result.Bytes);
}

std::unique_ptr<ASTConsumer>
hlsl::CompileAction::CreateASTConsumer(CompilerInstance &CI, StringRef InFile) {
  return std::make_unique<CompileConsumer>(CI);
}
