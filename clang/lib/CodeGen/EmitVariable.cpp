//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits local, static and groupshared variables, and their initializers.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "Interface/EmitInterface.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Sema/HLSLDeclAttrs.h"
#include "llvm/IR/Module.h"

using namespace clang;
using namespace clang::hlsl;

static LValue getVariableLValue(const VarDecl *VD, llvm::Value *Address) {
  return {Address, VD->getType(), {}, nullptr, isPrecise(VD), VD};
}

static void initialize(FunctionEmitter &F, const VarDecl *VD, const Expr *Init,
                       llvm::Value *Address) {
  emitInitialization(F, Init, getVariableLValue(VD, Address));
}

static llvm::GlobalVariable *createGlobal(ModuleEmitter &M, const Twine &Name,
                                          llvm::Constant *Init, bool IsConstant,
                                          unsigned AddressSpace = 0) {
  return new llvm::GlobalVariable(
      M.Module, Init->getType(), IsConstant, llvm::GlobalValue::InternalLinkage,
      Init, Name, nullptr, llvm::GlobalValue::NotThreadLocal, AddressSpace);
}

/// The initializer of \p VD, unless there is none or it does nothing.
static const Expr *getEffectiveInit(const VarDecl *VD) {
  const Expr *Init = VD->getAnyInitializer();
  const auto *Construct = dyn_cast_or_null<CXXConstructExpr>(Init);
  if (Construct && Construct->getNumArgs() == 0 &&
      Construct->getConstructor()->isTrivial() &&
      !Construct->requiresZeroInitialization())
    return nullptr;
  return Init;
}

static bool isImmutable(const ASTContext &AST, const VarDecl *VD) {
  QualType Element = AST.getBaseElementType(VD->getType());
  const CXXRecordDecl *Record = Element->getAsCXXRecordDecl();
  return Element.isConstQualified() && !(Record && Record->hasMutableFields());
}

static llvm::Constant *createStatic(ModuleEmitter &M, const VarDecl *VD) {
  llvm::Type *T = M.Types.lower(VD->getType());
  const Expr *Init = getEffectiveInit(VD);
  if (VD->getType().getAddressSpace() == LangAS::hlsl_groupshared)
    return llvm::ConstantExpr::getAddrSpaceCast(
        createGlobal(M, VD->getName(), llvm::UndefValue::get(T),
                     /*IsConstant=*/false,
                     llvm::shader::GroupSharedAddressSpace),
        llvm::PointerType::getUnqual(T->getContext()));

  // The variable exists before its initializer, which may name it.
  llvm::GlobalVariable *Variable = createGlobal(
      M, VD->getName(), llvm::Constant::getNullValue(T), /*IsConstant=*/false);
  M.Globals[VD->getCanonicalDecl()] = Variable;
  if (!Init && !isSpecConstant(VD))
    return Variable;
  if (llvm::Constant *Value =
          isSpecConstant(VD) ? nullptr : tryEmitConstant(M, Init)) {
    Variable->setInitializer(Value);
    Variable->setConstant(isImmutable(M.AST, VD));
  } else if (!VD->isStaticLocal()) {
    M.DynamicGlobals.push_back(VD);
  }
  return Variable;
}

llvm::Constant *hlsl::getGlobalAddress(ModuleEmitter &M, const VarDecl *VD) {
  const VarDecl *Key = VD->getCanonicalDecl();
  if (llvm::Constant *Known = M.Globals.lookup(Key))
    return Known;
  if (const VarDecl *Definition = VD->getDefinition())
    VD = Definition;
  checkObjectSize(M, VD->getType(), VD->getLocation());
  llvm::Constant *Address = createStatic(M, VD);
  M.Globals[Key] = Address;
  return Address;
}

/// Emits \p Emit so that only the first pass over it runs it.
static void emitOnce(FunctionEmitter &F, const Twine &Name,
                     llvm::function_ref<void()> Emit) {
  llvm::Value *Done =
      createGlobal(F.M, Name + ".done", F.B.getInt32(0), /*IsConstant=*/false);
  llvm::BasicBlock *First = F.createBlock("once");
  llvm::BasicBlock *End = F.createBlock("once.end");
  F.B.CreateCondBr(F.B.CreateIsNull(F.B.CreateLoad(F.B.getInt32Ty(), Done)),
                   First, End);
  F.startBlock(First);
  F.B.CreateStore(F.B.getInt32(1), Done);
  Emit();
  F.B.CreateBr(End);
  F.startBlock(End);
}

static void emitStaticLocal(FunctionEmitter &F, const VarDecl *VD) {
  auto *Variable = dyn_cast<llvm::GlobalVariable>(getGlobalAddress(F.M, VD));
  const Expr *Init = getEffectiveInit(VD);
  if (!Variable || !Init || Variable->isConstant() ||
      tryEmitConstant(F.M, Init))
    return;
  emitOnce(F, VD->getName(), [&] { initialize(F, VD, Init, Variable); });
}

void hlsl::emitLocalVariable(FunctionEmitter &F, const VarDecl *VD) {
  LocationScope Location(F, VD->getLocation());
  QualType T = VD->getType();
  if (VD->isStaticLocal())
    return emitStaticLocal(F, VD);
  if (!VD->hasLocalStorage())
    return;
  const Expr *Init = getEffectiveInit(VD);
  if (T->isReferenceType()) {
    llvm::Value *Address = emitAddress(F, Init);
    F.Locals[VD] = Address;
    return;
  }

  if (!checkObjectSize(F.M, T, VD->getLocation()))
    Init = nullptr;
  // A constant table is not built anew by each thread.
  if (Init && T->isArrayType() && isImmutable(F.M.AST, VD))
    if (llvm::Constant *Table = tryEmitConstant(F.M, Init)) {
      F.Locals[VD] = createGlobal(F.M, VD->getName(), Table, true);
      return;
    }
  llvm::Value *Address = createTemporary(F, T, VD->getName());
  F.Locals[VD] = Address;
  if (Init)
    initialize(F, VD, Init, Address);
}

void hlsl::emitCallToInitializers(FunctionEmitter &F) {
  if (!F.M.Initializer)
    F.M.Initializer = createProcedure(F.M, "init.statics");
  F.B.CreateCall(F.M.Initializer);
}

static llvm::Function *emitInitializer(ModuleEmitter &M, const VarDecl *VD) {
  llvm::Function *Function = createProcedure(M, "init." + VD->getName());
  FunctionEmitter F(M, *Function, nullptr);
  LocationScope Location(F, VD->getLocation());
  LValue Variable = getVariableLValue(VD, getGlobalAddress(M, VD));
  if (llvm::Value *Specialized = emitSpecConstant(F, VD))
    emitStore(F, Specialized, Variable);
  else if (isUniform(VD))
    emitSplitUniform(F, VD, Variable);
  else
    initialize(F, VD, getEffectiveInit(VD), Variable.Address);
  F.B.CreateRetVoid();
  return Function;
}

using Initializer = std::pair<const VarDecl *, llvm::Function *>;

static void emitInitializerCalls(ModuleEmitter &M,
                                 MutableArrayRef<Initializer> Initializers) {
  BeforeThanCompare<SourceLocation> IsBefore(M.AST.getSourceManager());
  llvm::sort(Initializers, [&](Initializer A, Initializer B) {
    return IsBefore(A.first->getLocation(), B.first->getLocation());
  });
  FunctionEmitter F(M, *M.Initializer, nullptr);
  auto CallAll = [&] {
    for (llvm::Function *Function : llvm::make_second_range(Initializers))
      F.B.CreateCall(Function);
  };
  // In a library every export asks for this, and one may call another.
  if (M.Interface.IsLibrary && !Initializers.empty())
    emitOnce(F, "statics", CallAll);
  else
    CallAll();
  F.B.CreateRetVoid();
}

void hlsl::emitPending(ModuleEmitter &M) {
  SmallVector<Initializer> Initializers;
  while (!M.Pending.empty() || !M.DynamicGlobals.empty()) {
    if (!M.Pending.empty()) {
      emitFunctionBody(M, M.Pending.pop_back_val());
      continue;
    }
    const VarDecl *VD = M.DynamicGlobals.pop_back_val();
    Initializers.emplace_back(VD, emitInitializer(M, VD));
  }
  if (M.Initializer)
    emitInitializerCalls(M, Initializers);
}
