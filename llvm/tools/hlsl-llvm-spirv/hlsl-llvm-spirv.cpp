//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The program behind -fspirv-backend=llvm. It reads the resolved form of a
/// compute shader, and writes SPIR-V with LLVM's own target. On failure, the
/// first line that it prints says why.
///
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "Target/Vulkan/Transforms.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/AsmParser/Parser.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/DiagnosticPrinter.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/IR/LegacyPassManager.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/ReplaceConstant.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/SourceMgr.h"
#include "llvm/Support/TargetSelect.h"
#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Shader/Diagnostics.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

static constexpr unsigned PrivateAddressSpace = 10;

static void printError(const DiagnosticInfo *Info, void *) {
  if (Info->getSeverity() != DS_Error)
    return;
  DiagnosticPrinterRawOStream Printer(errs());
  if (const auto *Unsupported = dyn_cast<DiagnosticInfoUnsupported>(Info))
    errs() << Unsupported->getMessage();
  else
    Info->print(Printer);
  errs() << '\n';
}

static void moveTablesToPrivateSpace(Module &M) {
  Type *Private = PointerType::get(M.getContext(), PrivateAddressSpace);
  for (GlobalVariable &Global : M.globals()) {
    if (Global.getAddressSpace() != 0)
      continue;
    convertUsersOfConstantsToInstructions(&Global);
    Global.mutateType(Private);
    for (User *U : Global.users())
      if (isa<GetElementPtrInst>(U))
        U->mutateType(Private);
  }
}

/// The target finds the extent of a loop by its token.
static void addConvergenceTokens(Function &F) {
  F.setConvergent();
  DominatorTree DT(F);
  LoopInfo Loops(DT);
  DenseMap<const Loop *, ConvergenceControlInst *> Tokens;
  Tokens[nullptr] = ConvergenceControlInst::CreateEntry(F.getEntryBlock());
  for (Loop *L : Loops.getLoopsInPreorder())
    Tokens[L] = ConvergenceControlInst::CreateLoop(
        *L->getHeader(), Tokens.lookup(L->getParentLoop()));
}

static void prepare(Module &M) {
  const Interface I = readInterface(M);
  if (I.Entries.size() != 1 || I.Entries[0].Stage != Triple::Compute)
    return M.getContext().emitError("it takes one compute shader only");
  const InlineSpirv &Inline = I.Inline;
  if (!Inline.Types.empty() || !Inline.Instructions.empty() ||
      !Inline.Variables.empty() || !Inline.Needs.Capabilities.empty() ||
      !Inline.Needs.Extensions.empty() ||
      any_of(I.Resources, [](const Resource &R) {
        return R.AddressAlignment || !R.Decorations.empty();
      }))
    return M.getContext().emitError(
        "it takes no device addresses and no inline SPIR-V");
  StripDebugInfo(M);
  finishEntryPoints(M, I);
  moveTablesToPrivateSpace(M);

  const EntryPoint &Entry = I.Entries.front();
  Function &F = *M.getFunction(Entry.Name);
  rewriteBuffers(F, I);
  rewriteToIntrinsics(F, I);
  if (hasErrors(M))
    return;
  addConvergenceTokens(F);
  F.addFnAttr("hlsl.shader", "compute");
  auto [X, Y, Z] = Entry.NumThreads;
  F.addFnAttr("hlsl.numthreads",
              join_items(",", utostr(X), utostr(Y), utostr(Z)));
  if (!I.Flags.EntryPointName.empty())
    F.setName(I.Flags.EntryPointName);
  for (Function &Other : make_early_inc_range(M))
    if (Other.isDeclaration() && Other.use_empty())
      Other.eraseFromParent();
}

static Error emit(Module &M, raw_pwrite_stream &OS) {
  LLVMInitializeSPIRVTargetInfo();
  LLVMInitializeSPIRVTarget();
  LLVMInitializeSPIRVTargetMC();
  LLVMInitializeSPIRVAsmPrinter();
  std::string Message;
  const Target *T = TargetRegistry::lookupTarget(M.getTargetTriple(), Message);
  if (!T)
    return createStringError(Message);
  // Its optimizations move code between a merge instruction and its branch.
  std::unique_ptr<TargetMachine> TM(T->createTargetMachine(
      M.getTargetTriple(), "", "", TargetOptions(), std::nullopt, std::nullopt,
      CodeGenOptLevel::None));
  M.setDataLayout(TM->createDataLayout());
  legacy::PassManager Passes;
  if (TM->addPassesToEmitFile(Passes, OS, nullptr, CodeGenFileType::ObjectFile))
    return createStringError("it cannot write an object");
  Passes.run(M);
  return Error::success();
}

static Error run(StringRef Input, StringRef Output) {
  LLVMContext Ctx;
  Ctx.setDiagnosticHandlerCallBack(printError);
  SMDiagnostic ParseError;
  std::unique_ptr<Module> M = parseAssemblyFile(Input, ParseError, Ctx);
  if (!M)
    return createStringError(ParseError.getMessage());
  prepare(*M);
  SmallString<0> Code;
  raw_svector_ostream OS(Code);
  if (!hasErrors(*M))
    if (Error Failure = emit(*M, OS))
      return Failure;
  if (hasErrors(*M))
    return createStringError("nothing was written");
  return writeToOutput(Output, [&](raw_ostream &File) {
    File << Code;
    return Error::success();
  });
}

int main(int Argc, char **Argv) {
  ExitOnError Exit;
  if (Argc != 3)
    Exit(createStringError("usage: hlsl-llvm-spirv INPUT.ll OUTPUT.spv"));
  Exit(run(Argv[1], Argv[2]));
  return 0;
}
