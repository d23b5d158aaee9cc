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
#include "Vulkan/EmitVulkan.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"
#include "clang/Basic/SourceManager.h"
#include "clang/Sema/HLSLVariables.h"
#include "llvm/IR/Module.h"

using namespace clang;
using namespace clang::hlsl;

static LValue getVariableLValue(const VarDecl *VD, llvm::Value *Address) {
  return {Address, VD->getType(), {}, nullptr, isPrecise(VD), VD};
}

static void initialize(FunctionEmitter &F, const VarDecl *VD, const Expr *Init,
                       llvm::Value *Address) {
  CleanupScope Temporaries(F, CleanupScope::FullExpression);
  emitInitialization(F, Init, getVariableLValue(VD, Address));
}

static llvm::GlobalVariable *createGlobal(ModuleEmitter &M, const Twine &Name,
                                          llvm::Constant *Init, bool IsConstant,
                                          unsigned AddressSpace = 0) {
  return new llvm::GlobalVariable(
      M.Module, Init->getType(), IsConstant, llvm::GlobalValue::InternalLinkage,
      Init, Name, nullptr, llvm::GlobalValue::NotThreadLocal, AddressSpace);
}

llvm::Constant *hlsl::createConstantGlobal(ModuleEmitter &M, const Twine &Name,
                                           llvm::Constant *Value) {
  return createGlobal(M, Name, Value, /*IsConstant=*/true);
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

static llvm::Constant *tryEmitInitialValue(ModuleEmitter &M, const VarDecl *VD,
                                           const Expr *Init) {
  llvm::Constant *Evaluated = tryEmitEvaluated(M, VD);
  return Evaluated ? Evaluated : tryEmitConstant(M, Init);
}

static void destroyAtExit(ModuleEmitter &M, const VarDecl *VD) {
  if (VD->isStaticLocal() || M.Interface.IsLibrary)
    report(M.AST.getDiagnostics(), VD->getLocation(), err_static_destructor)
        << VD << !VD->isStaticLocal();
  else
    M.DestroyedGlobals.push_back(VD);
}

static llvm::Constant *createStatic(ModuleEmitter &M, const VarDecl *VD) {
  llvm::Type *T = M.Types.lower(VD->getType());
  const Expr *Init = getEffectiveInit(VD);
  if (isSpirvVariable(VD)) {
    if (Init && !VD->isLocalVarDecl())
      M.DynamicGlobals.push_back(VD);
    return createSpirvVariable(M, VD);
  }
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
  if (VD->getType().isDestructedType())
    destroyAtExit(M, VD);
  if (!Init && !isSpecConstant(VD))
    return Variable;
  if (llvm::Constant *Value =
          isSpecConstant(VD) ? nullptr : tryEmitInitialValue(M, VD, Init)) {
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

/// Emits \p Emit so that it runs only the first time for \p Key.
static void emitOnce(FunctionEmitter &F, llvm::Value *Key,
                     llvm::function_ref<void()> Emit) {
  llvm::Value *&Flag = F.M.DoneFlags[Key];
  if (!Flag)
    Flag = createGlobal(F.M, Key->getName() + ".done", F.B.getInt32(0),
                        /*IsConstant=*/false);
  llvm::Value *Done = Flag;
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
      tryEmitInitialValue(F.M, VD, Init))
    return;
  emitOnce(F, Variable, [&] { initialize(F, VD, Init, Variable); });
}

/// No function is entered twice at a time, so its local can be a global.
static void emitSpirvLocal(FunctionEmitter &F, const VarDecl *VD) {
  llvm::Constant *Address = getGlobalAddress(F.M, VD);
  F.Locals[VD] = Address;
  const Expr *Init = getEffectiveInit(VD);
  if (Init && VD->isStaticLocal())
    emitOnce(F, Address, [&] { initialize(F, VD, Init, Address); });
  else if (Init)
    initialize(F, VD, Init, Address);
}

static void emitAutomatic(FunctionEmitter &F, const VarDecl *VD) {
  QualType T = VD->getType();
  const Expr *Init = getEffectiveInit(VD);
  if (T->isReferenceType()) {
    CleanupScope Temporaries(F, CleanupScope::FullExpression);
    llvm::Value *Address = emitAddress(F, Init);
    F.Locals[VD] = Address;
    return;
  }

  if (!checkObjectSize(F.M, T, VD->getLocation()))
    Init = nullptr;
  // A constant table is not built anew by each thread.
  if (Init && isImmutable(F.M.AST, VD) && !T.isDestructedType())
    if (llvm::Constant *Value = T->isArrayType()
                                    ? tryEmitInitialValue(F.M, VD, Init)
                                    : tryEmitEvaluated(F.M, VD)) {
      F.Locals[VD] = createConstantGlobal(F.M, VD->getName(), Value);
      return;
    }
  // As C++ compilers do, a function builds the object that it returns in place.
  bool IsResult = F.ResultAddress && VD->isNRVOVariable() &&
                  !T.isTriviallyCopyableType(F.M.AST);
  llvm::Value *Address =
      IsResult ? F.ResultAddress : createTemporary(F, T, VD->getName());
  F.Locals[VD] = Address;
  if (Init)
    initialize(F, VD, Init, Address);
  destroyLater(F, Address, T, /*IsTemporary=*/false);
}

void hlsl::emitLocalVariable(FunctionEmitter &F, const VarDecl *VD) {
  LocationScope Location(F, VD->getLocation());
  if (isSpirvVariable(VD))
    emitSpirvLocal(F, VD);
  else if (VD->isStaticLocal())
    emitStaticLocal(F, VD);
  else if (VD->hasLocalStorage())
    emitAutomatic(F, VD);
  // The names of a tuple's parts are references to what `get` returns.
  if (const auto *Whole = dyn_cast<DecompositionDecl>(VD))
    for (const BindingDecl *Part : Whole->bindings())
      if (const VarDecl *Holder = Part->getHoldingVar())
        emitLocalVariable(F, Holder);
}

void hlsl::emitCallToDestructors(FunctionEmitter &F) {
  if (!F.M.Finalizer)
    F.M.Finalizer = createProcedure(F.M, "destroy.statics");
  F.B.CreateCall(F.M.Finalizer);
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

static void sortByDeclaration(ModuleEmitter &M,
                              MutableArrayRef<Initializer> Functions) {
  BeforeThanCompare<SourceLocation> IsBefore(M.AST.getSourceManager());
  llvm::sort(Functions, [&](Initializer A, Initializer B) {
    return IsBefore(A.first->getLocation(), B.first->getLocation());
  });
}

static void emitInitializerCalls(ModuleEmitter &M,
                                 MutableArrayRef<Initializer> Initializers) {
  sortByDeclaration(M, Initializers);
  FunctionEmitter F(M, *M.Initializer, nullptr);
  auto CallAll = [&] {
    for (llvm::Function *Function : llvm::make_second_range(Initializers))
      F.B.CreateCall(Function);
  };
  // In a library every export asks for this, and one may call another.
  if (M.Interface.IsLibrary && !Initializers.empty())
    emitOnce(F, M.Initializer, CallAll);
  else
    CallAll();
  F.B.CreateRetVoid();
}

static Initializer emitDestructor(ModuleEmitter &M, const VarDecl *VD) {
  llvm::Function *Function = createProcedure(M, "destroy." + VD->getName());
  FunctionEmitter F(M, *Function, nullptr);
  emitDestruction(F, getGlobalAddress(M, VD), VD->getType());
  F.B.CreateRetVoid();
  return {VD, Function};
}

static void emitDestructorCalls(ModuleEmitter &M,
                                MutableArrayRef<Initializer> Destructors) {
  // Most shaders have none, and their entry points should not show a trace.
  if (Destructors.empty()) {
    for (llvm::User *Call : llvm::make_early_inc_range(M.Finalizer->users()))
      cast<llvm::Instruction>(Call)->eraseFromParent();
    return std::exchange(M.Finalizer, nullptr)->eraseFromParent();
  }
  sortByDeclaration(M, Destructors);
  FunctionEmitter F(M, *M.Finalizer, nullptr);
  for (const Initializer &Destructor : llvm::reverse(Destructors))
    F.B.CreateCall(Destructor.second);
  F.B.CreateRetVoid();
}

void hlsl::emitPending(ModuleEmitter &M) {
  SmallVector<Initializer> Initializers, Destructors;
  while (true) {
    if (!M.Pending.empty()) {
      emitFunctionBody(M, M.Pending.pop_back_val());
    } else if (!M.DynamicGlobals.empty()) {
      const VarDecl *VD = M.DynamicGlobals.pop_back_val();
      Initializers.emplace_back(VD, emitInitializer(M, VD));
    } else if (!M.DestroyedGlobals.empty()) {
      Destructors.push_back(
          emitDestructor(M, M.DestroyedGlobals.pop_back_val()));
    } else {
      break;
    }
  }
  if (M.Initializer)
    emitInitializerCalls(M, Initializers);
  if (M.Finalizer)
    emitDestructorCalls(M, Destructors);
}
