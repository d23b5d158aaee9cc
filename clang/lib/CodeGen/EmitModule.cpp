//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits a translation unit, starting from its entry points and exports.
///
//===----------------------------------------------------------------------===//

#include "DebugLines.h"
#include "Emitter.h"
#include "Interface/EmitInterface.h"
#include "Interface/Linkage.h"
#include "Vulkan/EmitVulkan.h"
#include "clang/Basic/CodeGenOptions.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/CodeGen/HLSLCodeGen.h"
#include "clang/Sema/HLSLEntryPoints.h"
#include "clang/Sema/HLSLVariables.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::Op;

/// Asks for what must be emitted although no entry point names it: a library's
/// exports, and statics whose initializers have effects.
static void requireRoots(ModuleEmitter &M, const DeclContext *Scope) {
  for (const Decl *D : Scope->decls()) {
    if (isa<NamespaceDecl, ExportDecl, LinkageSpecDecl, HLSLBufferDecl>(D)) {
      requireRoots(M, cast<DeclContext>(D));
    } else if (const auto *FD = dyn_cast<FunctionDecl>(D)) {
      if (M.Interface.IsLibrary && FD->doesThisDeclarationHaveABody())
        emitExportIfWanted(M, FD);
    } else if (const auto *VD = dyn_cast<VarDecl>(D)) {
      bool HasEffects = VD->getType().isDestructedType() ||
                        (VD->hasInit() && !VD->getType().isConstQualified() &&
                         VD->getInit()->HasSideEffects(M.AST));
      if (HasEffects && !isUniform(VD))
        getGlobalAddress(M, VD);
    }
  }
}

/// A shader has no stack, so no function may reach itself.
static void diagnoseRecursion(ModuleEmitter &M) {
  enum class State : uint8_t { New, Active, Done };
  llvm::DenseMap<llvm::Function *, State> States;
  SmallVector<std::pair<llvm::Function *, ArrayRef<CallEdge>>> Stack;
  auto Enter = [&](llvm::Function *Function) {
    States[Function] = State::Active;
    auto *Found = M.Calls.find(Function);
    Stack.emplace_back(Function, Found == M.Calls.end()
                                     ? ArrayRef<CallEdge>()
                                     : ArrayRef<CallEdge>(Found->second));
  };
  for (llvm::Function &Root : M.Module) {
    if (States.lookup(&Root) == State::New)
      Enter(&Root);
    while (!Stack.empty()) {
      auto &[Caller, Edges] = Stack.back();
      if (Edges.empty()) {
        States[Caller] = State::Done;
        Stack.pop_back();
        continue;
      }
      const CallEdge &Edge = Edges.consume_front();
      if (States.lookup(Edge.Callee) == State::Active)
        report(M.AST.getDiagnostics(), Edge.Loc, err_recursion)
            << Edge.Declaration;
      else if (States.lookup(Edge.Callee) == State::New)
        Enter(Edge.Callee);
    }
  }
}

static bool usesWaveOperations(const llvm::Module &Module) {
  return llvm::any_of(Module, [](const llvm::Function &Function) {
    return Function.getName().starts_with("shader.wave.") ||
           Function.getName().starts_with("shader.quad.") ||
           Function.getName().starts_with("shader.spirv.instruction.");
  });
}

/// In the control-flow graph, code before a `break` lies outside its loop, and
/// would run once for the lanes of all iterations together.
static void keepExitsInTheirLoops(ModuleEmitter &M) {
  for (auto [Branch, Latch] : M.LoopExits) {
    llvm::IRBuilder<> B(Branch);
    B.CreateCondBr(llvm::shader::createOp(B, Op::LeaveLoop, B.getInt1Ty(), {}),
                   Branch->getSuccessor(0), Latch);
    Branch->eraseFromParent();
  }
}

static void emitAll(ModuleEmitter &M, bool NeedsEntry) {
  const TargetInfo &Target = M.AST.getTargetInfo();
  M.Module.setTargetTriple(Target.getTriple());
  M.Interface.Flags = M.Opts.Flags;
  emitInterface(M, Target.getTargetOpts().HLSLEntry, NeedsEntry);
  requireRoots(M, M.AST.getTranslationUnitDecl());
  emitPending(M);
  diagnoseRecursion(M);
  renameExports(M);
  collectRequirements(M);
  finishSpirvDeclarations(M);
  finishInterface(M);
}

void hlsl::checkModule(ASTContext &AST) {
  llvm::LLVMContext Context;
  llvm::Module Module("", Context);
  ModuleEmitter M(AST, Module);
  emitAll(M, /*NeedsEntry=*/false);
}

std::unique_ptr<llvm::Module> hlsl::emitModule(ASTContext &AST,
                                               llvm::LLVMContext &Context,
                                               const CodeGenOptions &Options,
                                               bool WithLocations) {
  llvm::TimeTraceScope Trace("Emit shader IR");
  auto Module = std::make_unique<llvm::Module>(Options.MainFileName, Context);

  ModuleEmitter M(AST, *Module);
  M.NamesBlocks = !Options.DiscardValueNames;
  std::optional<DebugLines> Lines;
  if (WithLocations)
    M.Lines = &Lines.emplace(*Module, AST.getSourceManager());

  emitAll(M, /*NeedsEntry=*/true);
  if (Lines)
    Lines->finish();
  if (AST.getDiagnostics().hasErrorOccurred())
    return nullptr;

  if (usesWaveOperations(*Module))
    keepExitsInTheirLoops(M);
  for (llvm::Function &Function : *Module)
    if (!Function.isDeclaration())
      llvm::EliminateUnreachableBlocks(Function);
  return Module;
}
