//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Sends a call of a library function to the lowering in its row.
///
//===----------------------------------------------------------------------===//

#include "Lowerings.h"
#include "llvm/Support/MathExtras.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

CallContext::CallContext(FunctionEmitter &F, const LibraryCall &Call)
    : F(F), B(F.B), Call(Call), Owner(getMethodOwner(Call.Callee)),
      Args(Call.Args), Result(F.lower(Call.Callee->getReturnType())) {}

Value *CallContext::arg(StringRef Name) const {
  for (auto [Param, Arg] : llvm::zip(Call.Callee->parameters(), Args))
    if (Param->getName() == Name)
      return Arg;
  return nullptr;
}

bool CallContext::isSigned() const {
  ArrayRef<ParmVarDecl *> Params = Call.Callee->parameters();
  const auto *Named = llvm::find_if(Params, [](const ParmVarDecl *Param) {
    return Param->getName() == "value";
  });
  QualType T = (Named == Params.end() ? Params.front() : *Named)->getType();
  if (const auto *Matrix = T->getAs<MatrixType>())
    T = Matrix->getElementType();
  return T->hasSignedIntegerRepresentation();
}

/// What a call gives after an error.
static Value *getPoison(const CallContext &C) {
  return C.Result->isVoidTy() || C.Call.Result
             ? nullptr
             : llvm::PoisonValue::get(C.Result);
}

Value *CallContext::error(const Twine &Fault) {
  std::string Name = Call.Callee->getNameAsString();
  emitError(F, getLocation(), "'" + Name + "' " + Fault);
  return getPoison(*this);
}

llvm::Constant *library::getConstant(Value *Like, double Number) {
  llvm::Type *T = Like->getType();
  return T->isFPOrFPVectorTy() ? llvm::ConstantFP::get(T, Number)
                               : llvm::ConstantInt::getSigned(T, Number);
}

Value *library::makeVector(CallContext &C, ArrayRef<Value *> Scalars) {
  if (Scalars.size() == 1)
    return Scalars.front();
  return fromScalars(
      C.F, Scalars,
      llvm::FixedVectorType::get(Scalars.front()->getType(), Scalars.size()));
}

static Value *lower(CallContext &Context, const LibraryRow &Row) {
  using namespace llvm::shader;
  using namespace llvm::shader::BarrierFlags;
  static constexpr Value *(*Lowerings[])(CallContext &) = {
#define HLSL_INTRINSIC(Signature, Types, Available, Lowering, Description)     \
  [](CallContext &C) -> Value * { return Lowering; },
#include "clang/Sema/HLSLLibrary/Intrinsics.def"
#define HLSL_METHOD(Families, Signature, Types, Available, Lowering,           \
                    Description)                                               \
  [](CallContext &C) -> Value * { return Lowering; },
#include "clang/Sema/HLSLLibrary/Methods.def"
  };
  Value *Result = Lowerings[&Row - getLibraryRows().data()](Context);
  return Context.Result->isVoidTy() ? nullptr : Result;
}

/// The rows of the matrix that \p Row works on component by component, or 0.
static unsigned countSeparateRows(CallContext &C, const LibraryRow &Row) {
  if (!Row.Signature.contains("<S>") || !C.arg(0)->getType()->isArrayTy() ||
      !(C.Result->isVoidTy() || C.Result->isArrayTy()))
    return 0;
  return C.arg(0)->getType()->getArrayNumElements();
}

static Value *lowerByRows(CallContext &Whole, const LibraryRow &Row,
                          unsigned Rows) {
  bool IsVoid = Whole.Result->isVoidTy();
  Value *Result = IsVoid ? nullptr : llvm::PoisonValue::get(Whole.Result);
  for (unsigned R = 0; R != Rows; ++R) {
    CallContext C = Whole;
    for (Value *&Arg : C.Args) {
      if (Arg->getType()->isArrayTy())
        Arg = C.B.CreateExtractValue(Arg, R);
      else if (Arg->getType()->isPointerTy())
        Arg = emitElementAddress(C.F, Arg, R);
    }
    if (!IsVoid)
      C.Result = Whole.Result->getArrayElementType();
    if (Value *Part = lower(C, Row))
      Result = C.B.CreateInsertValue(Result, Part, R);
  }
  return Result;
}

Value *hlsl::emitLibraryCall(FunctionEmitter &F, const LibraryCall &Call) {
  const LibraryRow &Row = *getLibraryRow(Call.Callee);
  CallContext C(F, Call);
  if (!checkAvailability(C, Row))
    return getPoison(C);
  unsigned Rows = countSeparateRows(C, Row);
  // A method's or an integer's lowering may work on addresses and wider values.
  QualType Result = Call.Callee->getReturnType();
  std::optional<PrecisionScope> Precision;
  if (!C.Owner && getScalarTypeOf(Result)->isRealFloatingType())
    Precision.emplace(F, Result);
  return requireStage(C, Row.Available,
                      Rows ? lowerByRows(C, Row, Rows) : lower(C, Row));
}
