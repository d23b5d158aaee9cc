//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits function signatures and bodies.
///
//===----------------------------------------------------------------------===//

#include "DebugLines.h"
#include "Emitter.h"
#include "Interface/Linkage.h"
#include "Vulkan/EmitVulkan.h"
#include "clang/AST/ASTLambda.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"
#include "clang/Sema/HLSLCasts.h"
#include "clang/Sema/HLSLEntryPoints.h"
#include "clang/Sema/HLSLVariables.h"
#include "llvm/IR/Module.h"

using namespace clang;
using namespace clang::hlsl;

FunctionEmitter::FunctionEmitter(ModuleEmitter &M, llvm::Function &Function,
                                 const FunctionDecl *Source)
    : M(M), Function(Function), Source(Source), B(Function.getContext()) {
  startBlock(createBlock("entry"));
  if (!M.Interface.Flags.IEEEStrict)
    B.setFastMathFlags(llvm::FastMathFlags::getFast());
  if (M.Lines)
    B.SetCurrentDebugLocation(M.Lines->startFunction(
        Function, Source ? Source->getLocation() : SourceLocation()));
}

llvm::Value *hlsl::emitError(FunctionEmitter &F, SourceLocation Loc,
                             const Twine &Message, QualType T) {
  report(F.M.AST.getDiagnostics(), Loc, err_cannot_emit) << Message.str();
  if (T.isNull() || T->isVoidType())
    return nullptr;
  return llvm::PoisonValue::get(F.lower(T));
}

llvm::Function *hlsl::createProcedure(ModuleEmitter &M, const Twine &Name) {
  auto *Signature = llvm::FunctionType::get(M.Types.lower(M.AST.VoidTy),
                                            /*isVarArg=*/false);
  return llvm::Function::Create(Signature, llvm::GlobalValue::InternalLinkage,
                                Name, M.Module);
}

static bool hasThis(const FunctionDecl *FD) {
  const auto *Method = dyn_cast<CXXMethodDecl>(FD);
  return Method && Method->isInstance();
}

/// The parameters of the IR function, with each address as a reference.
static SmallVector<QualType> getPassedTypes(ASTContext &AST,
                                            const FunctionDecl *FD) {
  SmallVector<QualType> Types;
  if (TypeLowering::livesInMemory(FD->getReturnType()))
    Types.push_back(AST.getLValueReferenceType(FD->getReturnType()));
  if (hasThis(FD))
    Types.push_back(AST.getLValueReferenceType(
        cast<CXXMethodDecl>(FD)->getFunctionObjectParameterType()));
  for (const ParmVarDecl *Param : FD->parameters()) {
    QualType T = Param->getType();
    Types.push_back(
        TypeLowering::livesInMemory(T) ? AST.getLValueReferenceType(T) : T);
  }
  return Types;
}

llvm::Function *hlsl::getFunction(ModuleEmitter &M, const FunctionDecl *FD) {
  FD = FD->getCanonicalDecl();
  if (llvm::Function *Known = M.Functions.lookup(FD))
    return Known;

  SmallVector<QualType> Passed = getPassedTypes(M.AST, FD);
  SmallVector<llvm::Type *> Params;
  for (QualType T : Passed)
    Params.push_back(M.Types.lower(T));
  QualType Result = FD->getReturnType();
  auto *Signature = llvm::FunctionType::get(
      M.Types.lower(TypeLowering::livesInMemory(Result) ? M.AST.VoidTy
                                                        : Result),
      Params, /*isVarArg=*/false);
  // The prefix leaves the plain name to the entry point.
  auto *Function =
      llvm::Function::Create(Signature, llvm::GlobalValue::InternalLinkage,
                             "fn." + FD->getNameAsString(), M.Module);
  Function->setConvergent();
  M.Functions[FD] = Function;

  const FunctionDecl *Definition = nullptr;
  if (FD->hasBody(Definition))
    M.Pending.push_back(Definition);
  else if (M.Interface.IsLibrary && M.Module.getTargetTriple().isDXIL() &&
           FD->isExternallyVisible())
    emitImport(M, *Function, FD);
  return Function;
}

static void bindParameter(FunctionEmitter &F, const ParmVarDecl *Param,
                          llvm::Argument &Arg) {
  QualType T = Param->getType();
  Arg.setName(Param->getName());
  llvm::Value *Address = &Arg;
  if (!TypeLowering::livesInMemory(T) && !T->isReferenceType()) {
    Address = createTemporary(F, T, Param->getName() + ".addr");
    emitStore(F, &Arg, {Address, T, {}, nullptr, isPrecise(Param), Param});
  }
  F.Locals[Param] = Address;
}

/// The field that \p Init names, which may lie in an anonymous struct.
static LValue getInitializedField(FunctionEmitter &F,
                                  const CXXCtorInitializer *Init) {
  if (const FieldDecl *Field = Init->getMember())
    return getFieldLValue(F, F.This, Field);
  LValue Field = {F.This, QualType()};
  for (const NamedDecl *Step : Init->getIndirectMember()->chain())
    Field = getFieldLValue(F, Field.Address, cast<FieldDecl>(Step));
  return Field;
}

static void emitMemberInitializers(FunctionEmitter &F,
                                   const CXXConstructorDecl *Constructor) {
  unsigned BaseIndex = 0;
  const CXXRecordDecl *Class = Constructor->getParent();
  for (const CXXCtorInitializer *Init : Constructor->inits()) {
    CleanupScope Temporaries(F, CleanupScope::FullExpression);
    if (Init->isDelegatingInitializer()) {
      emitInto(F, Init->getInit(), F.This);
    } else if (Init->isBaseInitializer()) {
      while (!F.M.AST.hasSameType(Class->bases_begin()[BaseIndex].getType(),
                                  QualType(Init->getBaseClass(), 0)))
        ++BaseIndex;
      emitInto(F, Init->getInit(), emitElementAddress(F, F.This, BaseIndex));
    } else {
      emitInitialization(F, Init->getInit(), getInitializedField(F, Init));
    }
  }
}

void hlsl::emitFunctionBody(ModuleEmitter &M, const FunctionDecl *FD) {
  llvm::Function &Function = *getFunction(M, FD);
  FunctionEmitter F(M, Function, FD);
  llvm::Argument *Arg = Function.arg_begin();
  if (TypeLowering::livesInMemory(FD->getReturnType()))
    F.ResultAddress = Arg++;
  if (hasThis(FD))
    F.This = Arg++;
  for (const ParmVarDecl *Param : FD->parameters())
    bindParameter(F, Param, *Arg++);

  emitExecutionModes(F, FD);
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(FD))
    emitMemberInitializers(F, Constructor);
  if (isLambdaCallOperator(FD))
    bindCaptures(F, *cast<CXXMethodDecl>(FD)->getParent());
  {
    CleanupScope Members(F, CleanupScope::Block);
    if (const auto *Destructor = dyn_cast<CXXDestructorDecl>(FD))
      destroyMembersLater(F, F.This, *Destructor->getParent());
    emitStmt(F, FD->getBody());
  }

  // Sema has warned if the end of a function with a result can be reached.
  if (Function.getReturnType()->isVoidTy())
    F.B.CreateRetVoid();
  else
    F.B.CreateRet(llvm::Constant::getNullValue(Function.getReturnType()));
}
