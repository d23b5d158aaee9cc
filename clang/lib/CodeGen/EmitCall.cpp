//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits calls: their arguments, and the write-back of `out` and `inout`.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "Interface/MeshInterface.h"
#include "Interface/RayTracing.h"
#include "Vulkan/EmitVulkan.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/Builtins.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLLibrary.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;

/// The local variable that \p E is, or is a field or an element of.
static const VarDecl *getLocalRoot(const Expr *E) {
  while (true) {
    E = E->IgnoreParenImpCasts();
    if (E->getType()->isPointerType())
      return nullptr;
    if (const auto *Member = dyn_cast<MemberExpr>(E);
        Member && isa<FieldDecl>(Member->getMemberDecl()))
      E = Member->getBase();
    else if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(E))
      E = Subscript->getBase();
    else if (const auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E))
      E = Swizzle->getBase();
    else
      break;
  }
  const auto *Name = dyn_cast<DeclRefExpr>(E);
  const auto *VD = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  if (!VD || !VD->hasLocalStorage())
    return nullptr;
  // An `out` parameter is a reference, but to an object of its own.
  return !VD->getType()->isReferenceType() ||
                 VD->hasAttr<HLSLParamModifierAttr>()
             ? VD
             : nullptr;
}

static bool isInUniform(const Value *Address) {
  while (llvm::shader::isOp(Address, llvm::shader::Op::Element))
    Address = cast<llvm::CallInst>(Address)->getArgOperand(0);
  const auto *Global = dyn_cast<llvm::GlobalVariable>(Address);
  return Global && Global->hasMetadata("shader.uniform");
}

namespace {
class CallEmitter {
public:
  CallEmitter(FunctionEmitter &F, const FunctionDecl *Callee,
              const Expr *Object, ArrayRef<const Expr *> Args)
      : F(F), Callee(Callee), Object(Object), Args(Args) {}

  void emitArguments();
  void emitWriteBacks();
  Value *emitUserCall(SourceLocation Loc, Value *Result, Value *This);

  SmallVector<Value *, 8> Values;

private:
  struct WriteBack {
    const HLSLOutArgExpr *Arg;
    LValue Original;
    LValue Copy;
  };

  bool isOnlyPathTo(const HLSLOutArgExpr *Arg) const;
  bool isByReference(const HLSLOutArgExpr *Arg) const;
  Value *emitOutArgument(const HLSLOutArgExpr *Arg);
  Value *emitArgument(const Expr *Arg, QualType Param);

  FunctionEmitter &F;
  const FunctionDecl *Callee;
  const Expr *Object;
  ArrayRef<const Expr *> Args;
  SmallVector<WriteBack, 2> WriteBacks;
};
} // namespace

static bool isClosure(QualType T) {
  const CXXRecordDecl *Class = T->getAsCXXRecordDecl();
  return Class && Class->isLambda();
}

/// Whether nothing else can reach the object of \p Arg during the call, so that
/// working on it in place cannot be told from copying it in and out.
bool CallEmitter::isOnlyPathTo(const HLSLOutArgExpr *Arg) const {
  const VarDecl *Root = getLocalRoot(Arg->getArgLValue());
  auto IsElsewhere = [&](const Expr *Other) {
    const VarDecl *OtherRoot = getLocalRoot(Other);
    return OtherRoot && OtherRoot != Root;
  };
  // An any-hit shader may end within the call, and would then lose a copy.
  if (isa_and_present<ParmVarDecl>(Root) &&
      isAnyHitPayload(F.M, Root->getType().getNonReferenceType()))
    return llvm::none_of(Args, [&](const Expr *Other) {
      const auto *Out = dyn_cast<HLSLOutArgExpr>(Other);
      return Out && Out != Arg && getLocalRoot(Out->getArgLValue()) == Root;
    });
  // The result could point to the argument, or capture it.
  QualType Result = Callee->getReturnType();
  if (Result->isPointerOrReferenceType() || isClosure(Result))
    return false;
  // A lambda that the call is given may have captured it.
  auto MayCapture = [](const Expr *E) { return E && isClosure(E->getType()); };
  if (MayCapture(Object) || llvm::any_of(Args, MayCapture))
    return false;
  if (!Root || (Object && !isLibraryFunction(Callee) && !IsElsewhere(Object)))
    return false;
  return llvm::all_of(Args, [&](const Expr *Other) {
    if (Other == Arg)
      return true;
    if (const auto *Out = dyn_cast<HLSLOutArgExpr>(Other))
      return IsElsewhere(Out->getArgLValue()) &&
             !Out->getArgLValue()->HasSideEffects(F.M.AST);
    if (Other->getType()->isPointerType() || Other->HasSideEffects(F.M.AST))
      return false;
    return Other->isPRValue() || IsElsewhere(Other);
  });
}

/// For SPIR-V, DXC passes a whole variable in place, whoever else can reach it.
static bool isInPlaceForDXC(const ModuleEmitter &M, const LValue &Object,
                            const Expr *Source) {
  return M.Language.DXCQuirks && M.Module.getTargetTriple().isSPIRV() &&
         isa<DeclRefExpr>(Source->IgnoreParens()) &&
         !isInUniform(Object.Address);
}

/// With vk::ext_reference, `inout` is how HLSL 2021 spells a reference.
bool CallEmitter::isByReference(const HLSLOutArgExpr *Arg) const {
  size_t Index = llvm::find(Args, Arg) - Args.begin();
  return Index < Callee->getNumParams() &&
         findAttr(getCalledFunction(Callee)->getParamDecl(Index),
                  AttrId::ExtReference);
}

Value *CallEmitter::emitOutArgument(const HLSLOutArgExpr *Arg) {
  QualType T = Arg->getType();
  const Expr *Source = Arg->getArgLValue();
  LValue Original = emitLValue(F, Source);
  bool SameType = isSameValueType(F.M.AST, Source->getType(), T);
  bool IsPlain = T.isTriviallyCopyableType(F.M.AST);
  if (SameType && IsPlain && Original.Components.empty() &&
      !Original.BitField && !Original.Precise &&
      (isOnlyPathTo(Arg) || isByReference(Arg) ||
       isMeshOutput(F.M, getLocalRoot(Source), T) ||
       (!isLibraryFunction(Callee) && isInPlaceForDXC(F.M, Original, Source))))
    return Original.Address;

  LValue Copy = {createTemporary(F, T, "out"), T};
  if (!checkObjectSize(F.M, T, Source->getExprLoc()))
    return Copy.Address;
  // Shaders rely on a variable keeping what an `out` parameter leaves unset.
  const Expr *Initial = Arg->getCastedTemporary()->getSourceExpr();
  if (isa<ImplicitValueInitExpr>(Initial))
    Initial = SameType && !Source->getType().hasAddressSpace()
                  ? Arg->getOpaqueArgLValue()
                  : nullptr;
  if (Initial) {
    F.OpaqueValues[Arg->getOpaqueArgLValue()] = {nullptr, Original};
    auto Initialize = [&] { emitInto(F, Initial, Copy.Address); };
    if (Arg->isInOut())
      Initialize();
    else
      emitInitialCopy(F, Initialize);
  }
  destroyLater(F, Copy.Address, T, /*IsTemporary=*/true);
  // DXC lets a global resource be passed as `inout`, to be written through.
  if (!Arg->isInOut() || !isInUniform(Original.Address))
    WriteBacks.push_back({Arg, Original, Copy});
  return Copy.Address;
}

void CallEmitter::emitWriteBacks() {
  for (const WriteBack &W : WriteBacks) {
    F.OpaqueValues[W.Arg->getOpaqueArgLValue()] = {nullptr, W.Original};
    F.OpaqueValues[W.Arg->getCastedTemporary()] = {nullptr, W.Copy};
    emitIgnored(F, W.Arg->getWritebackCast());
  }
}

/// A `const T &` parameter takes an object of another space as a copy.
static bool bindsToCopy(const Expr *Arg, QualType Param) {
  QualType Referred = Param->getPointeeType();
  return Referred.isConstQualified() && !Referred.hasAddressSpace() &&
         Arg->IgnoreParenImpCasts()->getType().hasAddressSpace();
}

Value *CallEmitter::emitArgument(const Expr *Arg, QualType Param) {
  if (const auto *Out = dyn_cast<HLSLOutArgExpr>(Arg))
    return emitOutArgument(Out);
  if (const auto *Text = dyn_cast<StringLiteral>(Arg->IgnoreParenImpCasts());
      Text && isLibraryFunction(Callee))
    return llvm::shader::createTextArg(F.B, Text->getBytes());

  // Each use of a default argument evaluates its lists anew.
  llvm::SaveAndRestore Depth(F.InitListDepth,
                             isa<CXXDefaultArgExpr>(Arg) ? 0 : F.InitListDepth);
  std::optional<llvm::SaveAndRestore<decltype(F.ListArguments)>> Arguments;
  if (isa<CXXDefaultArgExpr>(Arg))
    Arguments.emplace(F.ListArguments, decltype(F.ListArguments)());

  // To Clang `T a[]` is a pointer, but HLSL passes every array by value.
  if (const Expr *Array = Arg->IgnoreParenImpCasts();
      isa<DecayedType>(Param) && Array->getType()->isConstantArrayType() &&
      !getResourceInfo(F.M.AST.getBaseElementType(Array->getType())))
    return emitElementAddress(F, emitArgument(Array, Array->getType()), 0U);

  if (Param->isReferenceType()) {
    if (isLibraryFunction(Callee) || !bindsToCopy(Arg, Param))
      return emitAddress(F, Arg);
  } else if (!TypeLowering::livesInMemory(Param)) {
    return emitValue(F, Arg);
  }
  Value *Copy = createTemporary(F, Arg->getType(), "arg");
  if (checkObjectSize(F.M, Arg->getType(), Arg->getExprLoc()))
    emitInto(F, Arg, Copy);
  // The copy that stands in for another address space is no object of its own.
  if (!Param->isReferenceType())
    destroyLater(F, Copy, Arg->getType(), /*IsTemporary=*/true);
  return Copy;
}

void CallEmitter::emitArguments() {
  // For DXIL, DXC goes from right to left.
  bool Backwards =
      F.M.Language.DXCQuirks && F.M.Module.getTargetTriple().isDXIL();
  Values.resize(Args.size());
  for (size_t Step : llvm::seq(Args.size())) {
    size_t I = Backwards ? Args.size() - 1 - Step : Step;
    Values[I] = emitArgument(Args[I], I < Callee->getNumParams()
                                          ? Callee->getParamDecl(I)->getType()
                                          : Args[I]->getType());
  }
  if (Backwards)
    std::reverse(WriteBacks.begin(), WriteBacks.end());
}

Value *CallEmitter::emitUserCall(SourceLocation Loc, Value *Result,
                                 Value *This) {
  Callee = getCalledFunction(Callee);
  llvm::Function *Function = getFunction(F.M, Callee);
  if (!Callee->hasBody() && Function->isDeclaration()) {
    report(F.M.AST.getDiagnostics(), Loc, err_undefined_function) << Callee;
    report(F.M.AST.getDiagnostics(), Callee->getLocation(),
           note_function_declared);
  }
  F.M.Calls[&F.Function].push_back({Function, Callee, Loc});
  SmallVector<Value *, 8> Operands;
  for (Value *Hidden : {Result, This})
    if (Hidden)
      Operands.push_back(Hidden);
  llvm::append_range(Operands,
                     ArrayRef(Values).take_front(Callee->getNumParams()));
  llvm::CallInst *Call = F.B.Insert(llvm::CallInst::Create(Function, Operands));
  return Call->getType()->isVoidTy() ? nullptr : Call;
}

void hlsl::emitSpecialMemberCall(FunctionEmitter &F,
                                 const CXXMethodDecl *Method, Value *This,
                                 ArrayRef<Value *> Args, SourceLocation Loc) {
  CallEmitter Emitter(F, Method, nullptr, {});
  Emitter.Values.assign(Args.begin(), Args.end());
  Emitter.emitUserCall(Loc, nullptr, This);
}

static bool isPlainAssignment(const CXXMethodDecl *Method) {
  return Method && Method->isTrivial() &&
         (Method->isCopyAssignmentOperator() ||
          Method->isMoveAssignmentOperator());
}

/// Sema copies array members so in the implicit operator= of a class.
static bool isImplicitMemcpy(FunctionEmitter &F, const FunctionDecl *Callee) {
  return Callee->getBuiltinID() == Builtin::BI__builtin_memcpy && F.Source &&
         F.Source->isDefaulted();
}

static Value *emitImplicitMemcpy(FunctionEmitter &F, const CallExpr *Call) {
  LValue To = emitObject(F, Call->getArg(0)->IgnoreImpCasts());
  LValue From = emitObject(F, Call->getArg(1)->IgnoreImpCasts());
  emitCopy(F, To.Address, From.Address, To.Type);
  return To.Address;
}

Value *hlsl::emitCall(FunctionEmitter &F, const CallExpr *Call, Value *Result) {
  if (llvm::is_contained({Builtin::BImove, Builtin::BIforward},
                         Call->getBuiltinCallee()))
    return emitAddress(F, Call->getArg(0));
  const FunctionDecl *Callee = Call->getDirectCallee();
  if (Callee && isImplicitMemcpy(F, Callee))
    return emitImplicitMemcpy(F, Call);
  if (const auto *Scalar = dyn_cast<CXXPseudoDestructorExpr>(
          Call->getCallee()->IgnoreParens())) {
    emitIgnored(F, Scalar->getBase());
    return nullptr;
  }
  if (!Callee || (Callee->getBuiltinID() && !Callee->hasBody()))
    return Call->isGLValue() ? emitUnsupportedAddress(F, Call)
                             : emitUnsupported(F, Call);

  if (std::optional<Value *> Made = tryEmitSpirvCall(F, Call, Result))
    return *Made;

  ArrayRef<const Expr *> Args(Call->getArgs(), Call->getNumArgs());
  const auto *Method = dyn_cast<CXXMethodDecl>(Callee);
  const Expr *Object = nullptr;
  if (Method && isa<CXXOperatorCallExpr>(Call))
    Object = Args.consume_front();
  else if (const auto *Member =
               dyn_cast<MemberExpr>(Call->getCallee()->IgnoreParenImpCasts()))
    Object = Member->getBase();
  if (isPlainAssignment(Method) && !Object->getType()->isPointerType())
    return emitAssignment(F, Object, Args[0]).Place.Address;
  // Sema gives the assignment of a union an empty body.
  if (isPlainAssignment(Method) && Method->getParent()->isUnion()) {
    LValue Place = emitObject(F, Object);
    emitCopy(F, Place.Address, emitAddress(F, Args[0]), Place.Type);
    return Place.Address;
  }
  if (isa<CXXDestructorDecl>(Callee)) {
    LValue Place = emitObject(F, Object);
    emitDestruction(F, Place.Address, Place.Type);
    return nullptr;
  }
  if (Object && Method->isStatic())
    emitIgnored(F, std::exchange(Object, nullptr));

  // As for built-in assignments, the right side comes first.
  const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Call);
  bool ObjectLast = Operator && Operator->isAssignmentOp();
  CallEmitter Emitter(F, Callee, Object, Args);
  if (ObjectLast)
    Emitter.emitArguments();
  Value *This = nullptr;
  if (Object) {
    LValue Place = emitObject(F, Object);
    This = TypeLowering::livesInMemory(Place.Type) ? Place.Address
                                                   : emitLoad(F, Place);
  }
  if (!ObjectLast)
    Emitter.emitArguments();

  if (getVulkanBuiltIn(Callee) != VulkanBuiltIn::None)
    return emitDeviceAddressCall(F,
                                 {Call, Callee, This, Emitter.Values, Result});
  Value *Returned =
      isLibraryFunction(Callee)
          ? emitLibraryCall(F, {Call, Callee, This, Emitter.Values, Result})
          : Emitter.emitUserCall(Call->getExprLoc(), Result, This);
  Emitter.emitWriteBacks();
  return Returned;
}

void hlsl::emitConstruction(FunctionEmitter &F, const CXXConstructExpr *E,
                            Value *To) {
  const CXXConstructorDecl *Constructor = E->getConstructor();
  if (E->requiresZeroInitialization())
    emitZeroFill(F, To, E->getType());
  if (Constructor->isTrivial() || E->isElidable()) {
    if (E->getNumArgs())
      emitInto(F, E->getArg(0), To);
    return;
  }
  // Its only other constructor takes the address.
  if (getVulkanBuiltIn(E->getType()) == VulkanBuiltIn::BufferPointer)
    return emitInto(F, E->getArg(0), emitElementAddress(F, To, 0U));

  auto Construct = [&](auto &Self, QualType T, Value *At) -> void {
    if (const ConstantArrayType *Array = F.M.Types.getAsArray(T))
      return forEachElement(F, *Array, 0, [&](Value *Index) {
        CleanupScope Temporaries(F, CleanupScope::FullExpression);
        Self(Self, Array->getElementType(), emitElementAddress(F, At, Index));
      });
    if (!TypeLowering::livesInMemory(T))
      return emitStore(F, emitDefaultObject(F, T), {At, T});
    CallEmitter Emitter(F, Constructor, nullptr,
                        {E->getArgs(), E->getNumArgs()});
    Emitter.emitArguments();
    Emitter.emitUserCall(E->getExprLoc(), nullptr, At);
    Emitter.emitWriteBacks();
  };
  Construct(Construct, E->getType(), To);
}
