//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs shader passes and target passes on LLVM assembly, for tests.
///
//===----------------------------------------------------------------------===//

#include "llvm/ADT/StringExtras.h"
#include "llvm/AsmParser/Parser.h"
#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/DiagnosticPrinter.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/Verifier.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/InitLLVM.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/ToolOutputFile.h"
#include "llvm/Support/WithColor.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace llvm;
using namespace llvm::shader;

extern "C" void LLVMInitializeDirectXTarget();
extern "C" void LLVMInitializeVulkanTarget();

namespace {
struct Options {
  cl::opt<std::string> Input{cl::Positional, cl::desc("<input .ll>"),
                             cl::init("-")};
  cl::opt<std::string> Output{"o", cl::desc("Output file"), cl::init("-")};
  cl::opt<std::string> TargetTriple{"mtriple",
                                    cl::desc("Override the module's triple")};
  cl::list<std::string> Passes{"passes", cl::CommaSeparated,
                               cl::desc("Run only these passes and print IR")};
  cl::opt<bool> List{"list-passes", cl::desc("Print the target's pipeline")};
  cl::opt<bool> NoOptimize{"Od", cl::desc("Do not optimize")};
  cl::opt<OutputKind> Kind{
      "filetype", cl::desc("What the whole pipeline writes"),
      cl::init(OutputKind::ResolvedIR),
      cl::values(clEnumValN(OutputKind::ResolvedIR, "ll", "The resolved form"),
                 clEnumValN(OutputKind::Assembly, "asm", "Assembly"),
                 clEnumValN(OutputKind::Object, "obj", "A binary"))};
};
} // namespace

static bool fail(const Twine &Message) {
  WithColor::error(errs(), "shader-opt") << Message << '\n';
  return false;
}

/// Unlike the default handler, this one does not exit on an error.
static void printDiagnostic(const DiagnosticInfo *Info, void *) {
  DiagnosticPrinterRawOStream Printer(errs());
  errs() << LLVMContext::getDiagnosticMessagePrefix(Info->getSeverity())
         << ": ";
  Info->print(Printer);
}

static bool runPasses(const Options &Opts, const ShaderTargetMachine &TM,
                      Module &M, raw_pwrite_stream &OS) {
  if (Opts.Passes.empty() && !Opts.List)
    return TM.compile(M, OS, Opts.Kind);

  const Interface Shader = readInterface(M);
  Pipeline P;
  TM.addShaderPasses(P, Shader);
  TM.addTargetPasses(P, Shader.Flags);
  std::vector<StringRef> Known = P.getNames();
  if (Opts.List) {
    OS << join(Known, "\n") << '\n';
    return true;
  }
  SmallVector<StringRef> Names(Opts.Passes.begin(), Opts.Passes.end());
  for (StringRef Name : Names)
    if (!is_contained(Known, Name))
      return fail("this target has no pass '" + Name + "'");
  if (!P.run(M, Names) || verifyModule(M, &errs()))
    return false;
  OS << M;
  return true;
}

static bool run(const Options &Opts) {
  LLVMContext Ctx;
  Ctx.setDiagnosticHandlerCallBack(printDiagnostic);
  SMDiagnostic ParseError;
  std::unique_ptr<Module> M = parseAssemblyFile(Opts.Input, ParseError, Ctx);
  if (!M) {
    ParseError.print("shader-opt", errs());
    return false;
  }
  if (verifyModule(*M, &errs()))
    return false;
  if (!Opts.TargetTriple.empty())
    M->setTargetTriple(Triple(Triple::normalize(Opts.TargetTriple)));
  if (Opts.NoOptimize) {
    Interface I = readInterface(*M);
    I.Flags.Optimize = false;
    writeInterface(*M, I);
  }

  std::string Error;
  const Target *T = TargetRegistry::lookupTarget(M->getTargetTriple(), Error);
  if (!T)
    return fail(Error);
  std::unique_ptr<TargetMachine> TM(T->createTargetMachine(
      M->getTargetTriple(), "", "", TargetOptions(), std::nullopt));
  M->setDataLayout(TM->createDataLayout());

  std::error_code EC;
  ToolOutputFile Out(Opts.Output, EC, sys::fs::OF_None);
  if (EC)
    return fail(EC.message());
  if (!runPasses(Opts, static_cast<ShaderTargetMachine &>(*TM), *M, Out.os()))
    return false;
  Out.keep();
  return true;
}

int main(int Argc, char **Argv) {
  InitLLVM Init(Argc, Argv);
  Options Opts;
  cl::ParseCommandLineOptions(Argc, Argv, "Runs shader passes on LLVM IR\n");
  LLVMInitializeDirectXTarget();
  LLVMInitializeVulkanTarget();
  return run(Opts) ? 0 : 1;
}
