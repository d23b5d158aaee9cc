//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits the calls of functions that have vk::ext_instruction.
///
/// A struct or an array lives in memory, but an instruction takes and gives it
/// as one value. More instructions build that value and take it apart.
///
//===----------------------------------------------------------------------===//

#include "EmitVulkan.h"
#include "clang/Basic/HLSLDiagnostics/Vulkan.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLLibrary.h"
#include "llvm/Support/InterleavedRange.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;
using llvm::shader::Op;
using llvm::shader::SpirvInstruction;
using Form = llvm::shader::SpirvOperand::Kind;

/// SPIR-V has at most this many parts in one composite instruction.
static constexpr uint64_t MaxParts = 0xfff0;

static bool isSigned(QualType T) {
  return getScalarTypeOf(QualType(T->getBaseElementTypeUnsafe(), 0))
      ->isSignedIntegerOrEnumerationType();
}

static bool isAddress(QualType T) {
  return getVulkanBuiltIn(T) == VulkanBuiltIn::BufferPointer;
}

/// Whether \p Inst surely does nothing but compute its result from values.
static bool isPure(const SpirvInstruction &Inst) {
  auto IsIn = [&](unsigned First, unsigned Last) {
    return First <= Inst.Opcode && Inst.Opcode <= Last;
  };
  // All but Modf, Frexp and the interpolations, which take pointers.
  if (Inst.Set == "GLSL.std.450")
    return !IsIn(35, 35) && !IsIn(51, 51) && !IsIn(76, 78);
  // Constants; composites; conversions, arithmetic, comparisons and bits.
  return Inst.Set.empty() && (IsIn(41, 46) || IsIn(77, 84) || IsIn(109, 205));
}

namespace {

class InstructionBuilder {
public:
  InstructionBuilder(FunctionEmitter &F, unsigned Opcode, SourceLocation Loc)
      : F(F), Loc(Loc) {
    Inst.Opcode = Opcode;
  }

  void add(Form Kind, Value *V, bool IsSigned = false);
  void addArgument(const Expr *Arg, const ParmVarDecl *Param);
  /// Returns as emitCall does.
  Value *finish(QualType T, Value *Result);

  Value *create(llvm::Type *Result, bool IsSigned);

  SpirvInstruction Inst;

private:
  /// The IR type of \p T as a value; \p IsPart if it lies in a composite.
  llvm::Type *getValueType(QualType T, bool IsPart);
  void forEachPart(QualType T,
                   llvm::function_ref<void(unsigned, QualType)> Visit);
  Value *build(Value *Address, QualType T, bool IsPart);
  void takeApart(Value *Whole, Value *Address, QualType T);
  void addReference(const Expr *Arg, QualType T);

  FunctionEmitter &F;
  SourceLocation Loc;
  /// The first is the index of the instruction.
  SmallVector<Value *, 8> Args = {nullptr};
};

} // namespace

void InstructionBuilder::add(Form Kind, Value *V, bool IsSigned) {
  llvm::shader::SpirvOperand &Operand = Inst.Operands.emplace_back();
  Operand.Form = Kind;
  Operand.IsSigned = IsSigned;
  Args.push_back(V);
}

/// A text that is equal for equal instructions.
static std::string spell(const SpirvInstruction &Inst) {
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  OS << Inst.Opcode << ' ' << Inst.Set << ' ' << Inst.IsSigned;
  for (const llvm::shader::SpirvOperand &Operand : Inst.Operands)
    OS << static_cast<unsigned>(Operand.Form) << Operand.IsSigned;
  OS << ' ' << llvm::interleaved(Inst.Needs.Capabilities) << ' '
     << llvm::interleaved(Inst.Needs.Extensions);
  for (const llvm::shader::SpirvDecoration &D : Inst.Decorations)
    OS << ';' << D.Kind << ' ' << llvm::interleaved(D.Numbers) << ' '
       << llvm::interleaved(D.Strings);
  return Text;
}

Value *InstructionBuilder::create(llvm::Type *Result, bool IsSigned) {
  Inst.IsSigned = IsSigned;
  std::vector<SpirvInstruction> &All = F.M.Interface.Inline.Instructions;
  auto [Entry, IsNew] =
      getVulkanState(F.M).Instructions.try_emplace(spell(Inst), All.size());
  if (IsNew)
    All.push_back(Inst);
  Args.front() = F.B.getInt32(Entry->second);
  bool OnValues = !Result->isVoidTy() && llvm::none_of(Args, [](Value *V) {
    return V->getType()->isPointerTy();
  });
  return F.op(OnValues && isPure(Inst) ? Op::SpirvValue : Op::SpirvInstruction,
              Result, Args);
}

llvm::Type *InstructionBuilder::getValueType(QualType T, bool IsPart) {
  if (isAddress(T))
    return F.B.getInt64Ty();
  llvm::Type *Lowered = F.lower(T);
  const auto *Matrix = T->getAs<ConstantMatrixType>();
  const ConstantArrayType *Array = F.M.Types.getAsArray(T);
  // The other matrices have another form in SPIR-V than in the IR.
  if (Lowered->isPointerTy() || (Array && Array->getZExtSize() > MaxParts) ||
      (Matrix && (Matrix->getNumRows() == 1 || Matrix->getNumColumns() == 1 ||
                  (IsPart && !Matrix->getElementType()->isFloatingType()))))
    report(F.M.AST.getDiagnostics(), Loc, err_spirv_value_type) << T;
  if (TypeLowering::livesInMemory(T))
    return llvm::shader::getInlineType(F.B.getContext(),
                                       F.M.Types.getInlineIndex(T));
  // A composite has the types that it has in a buffer.
  return IsPart && Lowered->isIntOrIntVectorTy(1)
             ? Lowered->getWithNewBitWidth(32)
             : Lowered;
}

void InstructionBuilder::forEachPart(
    QualType T, llvm::function_ref<void(unsigned, QualType)> Visit) {
  // The object may have been refused for its size.
  if (F.M.AST.getDiagnostics().hasErrorOccurred())
    return;
  if (const ConstantArrayType *Array = F.M.Types.getAsArray(T))
    for (unsigned Index : llvm::seq(Array->getZExtSize()))
      Visit(Index, Array->getElementType());
  else if (const RecordDecl *Record = T->getAsRecordDecl())
    for (auto [Index, Member] :
         llvm::enumerate(F.M.Types.lowerRecord(Record).Members))
      Visit(Index, Member.Type);
}

/// The \p T at \p Address as one value.
Value *InstructionBuilder::build(Value *Address, QualType T, bool IsPart) {
  llvm::Type *Type = getValueType(T, IsPart);
  if (isAddress(T))
    return F.B.CreateLoad(Type, emitElementAddress(F, Address, 0U));
  if (!TypeLowering::livesInMemory(T))
    return llvm::shader::convertForStorage(F.B, emitLoad(F, {Address, T}),
                                           Type);
  InstructionBuilder Whole(F, spirv::OpCompositeConstruct, Loc);
  forEachPart(T, [&](unsigned Index, QualType Part) {
    Whole.add(
        Form::Value,
        build(emitElementAddress(F, Address, Index), Part, /*IsPart=*/true),
        isSigned(Part));
  });
  return Whole.create(Type, /*IsSigned=*/false);
}

void InstructionBuilder::takeApart(Value *Whole, Value *Address, QualType T) {
  if (isAddress(T))
    return void(F.B.CreateStore(Whole, emitElementAddress(F, Address, 0U)));
  if (!TypeLowering::livesInMemory(T))
    return emitStore(F, llvm::shader::convertForStorage(F.B, Whole, F.lower(T)),
                     {Address, T});
  forEachPart(T, [&](unsigned Index, QualType Part) {
    InstructionBuilder Extract(F, spirv::OpCompositeExtract, Loc);
    Extract.add(Form::Value, Whole);
    Extract.add(Form::Literal, F.B.getInt32(Index));
    takeApart(
        Extract.create(getValueType(Part, /*IsPart=*/true), isSigned(Part)),
        emitElementAddress(F, Address, Index), Part);
  });
}

/// Looks through what Sema adds to pass the object \p Arg by value.
static const Expr *getObject(const Expr *Arg) {
  while (true) {
    Arg = skipWrappers(Arg);
    const auto *Copy = dyn_cast<CXXConstructExpr>(Arg);
    const auto *Cast = dyn_cast<ImplicitCastExpr>(Arg);
    if (const auto *Out = dyn_cast<HLSLOutArgExpr>(Arg))
      Arg = Out->getArgLValue();
    else if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(Arg))
      Arg = Temporary->getSubExpr();
    else if (Copy && Copy->getConstructor()->isCopyOrMoveConstructor())
      Arg = Copy->getArg(0);
    else if (Cast &&
             llvm::is_contained({CK_LValueToRValue, CK_NoOp, CK_HLSLArrayRValue,
                                 CK_AddressSpaceConversion},
                                Cast->getCastKind()))
      Arg = Cast->getSubExpr();
    else
      return Arg;
  }
}

void InstructionBuilder::addReference(const Expr *Arg, QualType T) {
  const Expr *Object = getObject(Arg);
  LValue Place = emitLValue(F, Object);
  if (!Object->isGLValue() || !isSameValueType(F.M.AST, Object->getType(), T) ||
      Place.BitField || Place.Components.size() > 1)
    report(F.M.AST.getDiagnostics(), Arg->getExprLoc(), err_spirv_reference)
        << T << Arg->getSourceRange();
  else if (getResourceInfo(T))
    add(Form::Reference, emitLoad(F, Place));
  else
    add(Form::Reference,
        Place.Components.empty()
            ? Place.Address
            : emitScalarAddress(F, Place, Place.Components.front()),
        isSigned(T));
}

/// \p Param is null for the operands of an execution mode.
void InstructionBuilder::addArgument(const Expr *Arg,
                                     const ParmVarDecl *Param) {
  QualType T =
      Param ? Param->getOriginalType().getNonReferenceType() : Arg->getType();
  if (Param && (findAttr(Param, AttrId::ExtReference) ||
                Param->getType()->isReferenceType()))
    return addReference(Arg, T);
  if (TypeLowering::livesInMemory(T))
    return add(Form::Value,
               build(emitLValue(F, Arg).Address, T, /*IsPart=*/false));

  Value *V = emitValue(F, Arg);
  if (!getResourceInfo(T))
    getValueType(T, /*IsPart=*/false);
  if (!Param && V->getType()->isIntegerTy())
    V = F.B.CreateZExtOrTrunc(V, F.B.getInt32Ty());
  bool IsLiteral = Param ? bool(findAttr(Param, AttrId::ExtLiteral))
                         : Inst.Opcode == spirv::OpExecutionMode;
  add(IsLiteral ? Form::Literal : Form::Value, V, Param && isSigned(T));
}

Value *InstructionBuilder::finish(QualType T, Value *Result) {
  llvm::Type *Type = getValueType(T, /*IsPart=*/false);
  Value *Made = create(Type, isSigned(T));
  if (Result)
    takeApart(Made, Result, T);
  return Result || Type->isVoidTy() ? nullptr : Made;
}

/// DXC's header for cooperative matrices declares this, since an attribute
/// cannot say that an operand is a type.
static bool isMatrixLength(const FunctionDecl *FD) {
  const TemplateArgumentList *Arguments = FD->getTemplateSpecializationArgs();
  return Arguments && Arguments->size() == 1 && FD->getIdentifier() &&
         FD->getName() == "__builtin_spv_CooperativeMatrixLengthKHR" &&
         Arguments->get(0).getKind() == TemplateArgument::Type &&
         getSpirvType(Arguments->get(0).getAsType());
}

std::optional<Value *> hlsl::tryEmitSpirvCall(FunctionEmitter &F,
                                              const CallExpr *Call,
                                              Value *Result) {
  const FunctionDecl *Callee = Call->getDirectCallee();
  SourceLocation Loc = Call->getExprLoc();
  if (isMatrixLength(Callee)) {
    InstructionBuilder Length(F, spirv::OpCooperativeMatrixLength, Loc);
    QualType Matrix =
        Callee->getTemplateSpecializationArgs()->get(0).getAsType();
    Length.add(Form::Type, llvm::Constant::getNullValue(F.lower(Matrix)));
    return Length.finish(Callee->getReturnType(), Result);
  }
  AttrRef A = findAttr(Callee, AttrId::ExtInstruction);
  if (!A)
    return std::nullopt;

  DiagnosticsEngine &Diags = F.M.AST.getDiagnostics();
  InstructionBuilder Builder(F, A.getInt().value_or(UINT_MAX), Loc);
  Builder.Inst.Set = A.getString(1);
  Builder.Inst.Decorations = getDecorations(Callee);
  addRequirements(Builder.Inst.Needs, Callee);
  if (Builder.Inst.Set.empty() && Builder.Inst.Opcode > spirv::MaxOpcode)
    report(Diags, A.getLocation(), err_spirv_opcode) << Builder.Inst.Opcode;
  if (const auto *Method = dyn_cast<CXXMethodDecl>(Callee);
      Method && (!Method->isStatic() || isa<CXXOperatorCallExpr>(Call)))
    report(Diags, A.getLocation(), err_spirv_method);
  else
    for (auto [Index, Arg] : llvm::enumerate(Call->arguments()))
      Builder.addArgument(Arg, Index < Callee->getNumParams()
                                   ? Callee->getParamDecl(Index)
                                   : nullptr);
  return Builder.finish(Callee->getReturnType(), Result);
}

Value *hlsl::tryEmitInterpolation(FunctionEmitter &F, llvm::shader::EvalOp Kind,
                                  Value *Input, Value *Where) {
  using llvm::shader::EvalOp;
  auto *Load = dyn_cast<llvm::LoadInst>(Input);
  if (!Load || Kind == EvalOp::AtVertex ||
      Load->getPointerOperand()
              ->stripPointerCasts()
              ->getType()
              ->getPointerAddressSpace() != llvm::shader::DeclaredAddressSpace)
    return nullptr;
  // It and the next two are in the order of EvalOp.
  constexpr unsigned InterpolateAtCentroid = 76;
  constexpr unsigned InterpolationFunction = 52;
  InstructionBuilder Builder(
      F, InterpolateAtCentroid + llvm::to_underlying(Kind), SourceLocation());
  Builder.Inst.Set = "GLSL.std.450";
  Builder.Inst.Needs.Capabilities = {InterpolationFunction};
  Builder.add(Form::Reference, Load->getPointerOperand());
  if (Kind == EvalOp::Snapped) {
    // The offset counts sixteenths of a pixel, in four signed bits.
    llvm::Type *Pair = llvm::FixedVectorType::get(F.B.getFloatTy(), 2);
    Where =
        F.B.CreateSIToFP(F.B.CreateAShr(F.B.CreateShl(Where, 28), 28), Pair);
    Where = F.B.CreateFMul(Where, llvm::ConstantFP::get(Pair, 1.0 / 16));
  }
  if (Where)
    Builder.add(Form::Value, Where);
  return Builder.create(Input->getType(), /*IsSigned=*/false);
}

void hlsl::emitExecutionModes(FunctionEmitter &F, const FunctionDecl *FD) {
  for (AttrRef A : findAllAttrs(FD, AttrId::ExecutionMode)) {
    LocationScope Location(F, A.getLocation());
    InstructionBuilder Mode(F, spirv::OpExecutionMode, A.getLocation());
    Mode.add(Form::Literal, F.B.getInt32(A.getInt().value_or(UINT_MAX)));
    Mode.finish(F.M.AST.VoidTy, /*Result=*/nullptr);
  }
}
