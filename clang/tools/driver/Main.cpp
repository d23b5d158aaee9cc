//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The entry point of clang and clang-dxc.
///
//===----------------------------------------------------------------------===//

#include "Batch.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Basic/Version.h"
#include "clang/Driver/HLSLDriver.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "clang/Process/HLSLProcess.h"
#include "llvm/Support/BuryPointer.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"

using namespace clang;
using hlsl::Plan;

static bool runJob(ArrayRef<std::string> Job, DiagnosticsEngine &Diags) {
  auto CI = std::make_unique<CompilerInstance>();
  bool Succeeded = hlsl::createInvocation(CI->getInvocation(), Job, Diags) &&
                   hlsl::executeInvocation(*CI);
  if (CI->getFrontendOpts().DisableFree)
    llvm::BuryPointer(std::move(CI));
  return Succeeded;
}

static void printJob(StringRef Program, ArrayRef<std::string> Job) {
  llvm::sys::printArg(llvm::errs(), Program, /*Quote=*/true);
  llvm::errs() << " \"-cc1\"";
  for (StringRef Word : Job)
    llvm::sys::printArg(llvm::errs() << ' ', Word, /*Quote=*/true);
  llvm::errs() << '\n';
}

static bool execute(const Plan &P, StringRef Program,
                    DiagnosticsEngine &Diags) {
  switch (P.Kind) {
  case Plan::Action::Compile:
    return llvm::count_if(P.Jobs, [&](ArrayRef<std::string> Job) {
             return !runJob(Job, Diags);
           }) == 0;
  case Plan::Action::PrintJobs:
    for (ArrayRef<std::string> Job : P.Jobs)
      printJob(Program, Job);
    return true;
  case Plan::Action::PrintHelp:
    hlsl::printDXCHelp(llvm::outs());
    return true;
  case Plan::Action::PrintVersion:
    llvm::outs() << "clang-hlsl " HLSL_VERSION
                    ", on Clang " CLANG_VERSION_STRING
                    "\nTargets: dxil (shader models 6.0 to 6.8), spirv "
                    "(Vulkan 1.0 to 1.3)\n";
    return true;
  case Plan::Action::Batch:
    return hlsl::runBatch(P, Diags);
  case Plan::Action::Disassemble:
    return hlsl::disassembleFile(P.Input, P.Output, Diags);
  }
  llvm_unreachable("unknown action");
}

static int run(const char *Program, SmallVector<const char *> Args) {
  StringRef Name = llvm::sys::path::filename(Program);
  DiagnosticOptions DiagOpts;
  DiagOpts.ShowColors = llvm::errs().has_colors();
  TextDiagnosticPrinter Printer(llvm::errs(), DiagOpts);
  Printer.setPrefix(Name.str());
  DiagnosticsEngine Diags(DiagnosticIDs::create(), DiagOpts, &Printer,
                          /*ShouldOwnClient=*/false);

  auto *Mode = llvm::find(Args, StringRef("--driver-mode=dxc"));
  bool IsDXC = Name.contains("dxc") || Mode != Args.end();
  if (Mode != Args.end())
    Args.erase(Mode);

  llvm::BumpPtrAllocator Strings;
  llvm::cl::ExpansionContext ResponseFiles(
      Strings, IsDXC ? llvm::cl::TokenizeWindowsCommandLine
                     : llvm::cl::TokenizeGNUCommandLine);
  if (llvm::Error Failure = ResponseFiles.expandResponseFiles(Args)) {
    hlsl::report(Diags, {}, hlsl::err_response_file)
        << toString(std::move(Failure));
    return EXIT_FAILURE;
  }

  Plan P;
  if (!Args.empty() && StringRef(Args.front()) == "-cc1")
    P.Jobs.emplace_back(Args.begin() + 1, Args.end());
  else if (hlsl::isLauncherCommand(Args))
    P = hlsl::planLauncherCommand(Args, Diags);
  else if (IsDXC)
    P = hlsl::planDXCCommand(Args, Diags);
  else
    P = hlsl::planClangCommand(Program, Args, Diags);
  return !Diags.hasErrorOccurred() && execute(P, Program, Diags) ? EXIT_SUCCESS
                                                                 : EXIT_FAILURE;
}

int main(int Argc, const char **Argv) {
  hlsl::runGuarded([&] {
    return run(Argv[0], SmallVector<const char *>(Argv + 1, Argv + Argc));
  });
}
