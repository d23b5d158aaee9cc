//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lifts SPIR-V's own arithmetic, comparisons, conversions and matrix products.
///
//===----------------------------------------------------------------------===//

#include "SPIRV/Lifter.h"

using namespace llvm;
using namespace runshader;

using Operands = ArrayRef<Value *>;

// clang-format off
constexpr std::pair<spv::Op, Instruction::BinaryOps> BinaryOps[] = {
    {spv::OpIAdd, Instruction::Add},   {spv::OpFAdd, Instruction::FAdd},
    {spv::OpISub, Instruction::Sub},   {spv::OpFSub, Instruction::FSub},
    {spv::OpIMul, Instruction::Mul},   {spv::OpFMul, Instruction::FMul},
    {spv::OpUDiv, Instruction::UDiv},  {spv::OpFDiv, Instruction::FDiv},
    {spv::OpSDiv, Instruction::SDiv},  {spv::OpFRem, Instruction::FRem},
    {spv::OpUMod, Instruction::URem},  {spv::OpSRem, Instruction::SRem},
    {spv::OpBitwiseAnd, Instruction::And}, {spv::OpLogicalAnd, Instruction::And},
    {spv::OpBitwiseOr, Instruction::Or},   {spv::OpLogicalOr, Instruction::Or},
    {spv::OpBitwiseXor, Instruction::Xor},
    {spv::OpShiftLeftLogical, Instruction::Shl},
    {spv::OpShiftRightLogical, Instruction::LShr},
    {spv::OpShiftRightArithmetic, Instruction::AShr},
    {spv::OpVectorTimesScalar, Instruction::FMul},
    {spv::OpMatrixTimesScalar, Instruction::FMul}};

constexpr std::pair<spv::Op, CmpInst::Predicate> Comparisons[] = {
    {spv::OpIEqual, CmpInst::ICMP_EQ},               {spv::OpINotEqual, CmpInst::ICMP_NE},
    {spv::OpLogicalEqual, CmpInst::ICMP_EQ},         {spv::OpLogicalNotEqual, CmpInst::ICMP_NE},
    {spv::OpULessThan, CmpInst::ICMP_ULT},           {spv::OpULessThanEqual, CmpInst::ICMP_ULE},
    {spv::OpUGreaterThan, CmpInst::ICMP_UGT},        {spv::OpUGreaterThanEqual, CmpInst::ICMP_UGE},
    {spv::OpSLessThan, CmpInst::ICMP_SLT},           {spv::OpSLessThanEqual, CmpInst::ICMP_SLE},
    {spv::OpSGreaterThan, CmpInst::ICMP_SGT},        {spv::OpSGreaterThanEqual, CmpInst::ICMP_SGE},
    {spv::OpFOrdEqual, CmpInst::FCMP_OEQ},           {spv::OpFOrdNotEqual, CmpInst::FCMP_ONE},
    {spv::OpFOrdLessThan, CmpInst::FCMP_OLT},        {spv::OpFOrdLessThanEqual, CmpInst::FCMP_OLE},
    {spv::OpFOrdGreaterThan, CmpInst::FCMP_OGT},     {spv::OpFOrdGreaterThanEqual, CmpInst::FCMP_OGE},
    {spv::OpFUnordEqual, CmpInst::FCMP_UEQ},         {spv::OpFUnordNotEqual, CmpInst::FCMP_UNE},
    {spv::OpFUnordLessThan, CmpInst::FCMP_ULT},      {spv::OpFUnordLessThanEqual, CmpInst::FCMP_ULE},
    {spv::OpFUnordGreaterThan, CmpInst::FCMP_UGT},   {spv::OpFUnordGreaterThanEqual, CmpInst::FCMP_UGE}};

/// Whether the operand, and the result, count as signed.
constexpr std::tuple<spv::Op, bool, bool> Conversions[] = {
    {spv::OpConvertFToU, false, false}, {spv::OpConvertFToS, false, true},
    {spv::OpConvertUToF, false, false}, {spv::OpConvertSToF, true, false},
    {spv::OpUConvert, false, false},    {spv::OpSConvert, true, true},
    {spv::OpFConvert, false, false}};

constexpr std::pair<spv::Op, Op> Functions[] = {
    {spv::OpIsNan, Op::IsNaN},        {spv::OpIsInf, Op::IsInf},
    {spv::OpBitReverse, Op::Bfrev},   {spv::OpBitCount, Op::Countbits},
    {spv::OpDPdx, Op::DerivCoarseX},  {spv::OpDPdy, Op::DerivCoarseY},
    {spv::OpDPdxCoarse, Op::DerivCoarseX}, {spv::OpDPdyCoarse, Op::DerivCoarseY},
    {spv::OpDPdxFine, Op::DerivFineX},     {spv::OpDPdyFine, Op::DerivFineY}};
// clang-format on

static bool liftFromTables(Lifter &L, const SPIRVInstruction &I) {
  IRBuilderBase &B = L.B;
  auto Lift = [&](const auto &Table, auto Make) {
    for (const auto &Row : Table) {
      if (std::get<0>(Row) != I.Code)
        continue;
      Type *T = L.getScalarType(I.Type);
      L.map(I, I.Operands, [&](Operands X) { return Make(Row, T, X); });
      return true;
    }
    return false;
  };
  return Lift(BinaryOps,
              [&](const auto &Row, Type *T, Operands X) {
                // The count of a shift has a width of its own.
                return B.CreateBinOp(
                    Row.second, X[0],
                    T->isIntegerTy() ? B.CreateZExtOrTrunc(X[1], T) : X[1]);
              }) ||
         Lift(Comparisons,
              [&](const auto &Row, Type *, Operands X) {
                return B.CreateCmp(Row.second, X[0], X[1]);
              }) ||
         Lift(Conversions,
              [&](const auto &Row, Type *T, Operands X) {
                return B.CreateCast(CastInst::getCastOpcode(X[0],
                                                            std::get<1>(Row), T,
                                                            std::get<2>(Row)),
                                    X[0], T);
              }) ||
         Lift(Functions, [&](const auto &Row, Type *T, Operands X) {
           return L.call(Row.second, T, X);
         });
}

Value *runshader::createDot(Lifter &L, Operands A, Operands B) {
  Value *Sum = L.B.CreateFMul(A[0], B[0]);
  for (auto [X, Y] : drop_begin(zip_equal(A, B)))
    Sum = L.B.CreateFAdd(Sum, L.B.CreateFMul(X, Y));
  return Sum;
}

/// The scalars of a matrix go column by column.
static Scalars transpose(const Scalars &Matrix, size_t Rows) {
  Scalars Result;
  for (size_t Row = 0; Row != Rows; ++Row)
    for (size_t At = Row; At < Matrix.size(); At += Rows)
      Result.push_back(Matrix[At]);
  return Result;
}

/// A vector on the left is one row, and on the right one column.
static Scalars multiply(Lifter &L, const Scalars &Left, const Scalars &Right,
                        size_t Inner) {
  Scalars Rows = transpose(Left, Left.size() / Inner), Product;
  for (size_t Column = 0; Column != Right.size(); Column += Inner)
    for (size_t Row = 0; Row != Rows.size(); Row += Inner)
      Product.push_back(createDot(L, Operands(Rows).slice(Row, Inner),
                                  Operands(Right).slice(Column, Inner)));
  return Product;
}

static Scalars reinterpret(Lifter &L, const Scalars &From, Id To) {
  IRBuilderBase &B = L.B;
  unsigned Width = From[0]->getType()->getScalarSizeInBits(), First = 0;
  return L.build(To, [&](Type *T) {
    unsigned End = First + T->getScalarSizeInBits();
    Value *Bits = B.getInt64(0);
    for (unsigned At = First; At < End; At += Width) {
      Value *Piece =
          B.CreateZExt(B.CreateBitCast(From[At / Width], B.getIntNTy(Width)),
                       B.getInt64Ty());
      Bits = B.CreateOr(
          Bits, B.CreateShl(B.CreateLShr(Piece, At % Width), At - First));
    }
    First = End;
    return B.CreateBitCast(
        B.CreateTrunc(Bits, B.getIntNTy(T->getScalarSizeInBits())), T);
  });
}

/// The remainder that has the sign of the divisor.
static Value *createModulo(IRBuilderBase &B, Value *X, Value *Y) {
  Value *Zero = Constant::getNullValue(X->getType());
  Value *Remainder = B.CreateSRem(X, Y);
  Value *Differs =
      B.CreateAnd(B.CreateICmpNE(Remainder, Zero),
                  B.CreateICmpSLT(B.CreateXor(Remainder, Y), Zero));
  return B.CreateSelect(Differs, B.CreateAdd(Remainder, Y), Remainder);
}

static Value *liftComponent(Lifter &L, spv::Op Code, Operands X) {
  IRBuilderBase &B = L.B;
  Type *T = X[0]->getType();
  switch (Code) {
  case spv::OpSNegate:
    return B.CreateNeg(X[0]);
  case spv::OpFNegate:
    return B.CreateFSub(ConstantFP::getNegativeZero(T), X[0]);
  case spv::OpNot:
  case spv::OpLogicalNot:
    return B.CreateNot(X[0]);
  case spv::OpSelect:
    return B.CreateSelect(X[0], X[1], X[2]);
  case spv::OpSMod:
    return createModulo(B, X[0], X[1]);
  case spv::OpFMod:
    return B.CreateFSub(
        X[0],
        B.CreateFMul(X[1], L.call(Op::RoundNI, T, B.CreateFDiv(X[0], X[1]))));
  case spv::OpBitFieldInsert:
    return L.call(Op::Bfi, T, {X[3], X[2], X[1], X[0]});
  default:
    return L.call(Code == spv::OpBitFieldSExtract ? Op::Ibfe : Op::Ubfe, T,
                  {X[2], X[1], X[0]});
  }
}

bool runshader::liftArithmetic(Lifter &L, const SPIRVInstruction &I) {
  auto CountElements = [&](Id Name) {
    return L.Source.countElements(L.Source[Name].Type);
  };
  switch (I.Code) {
  case spv::OpSNegate:
  case spv::OpFNegate:
  case spv::OpNot:
  case spv::OpLogicalNot:
  case spv::OpSelect:
  case spv::OpSMod:
  case spv::OpFMod:
  case spv::OpBitFieldInsert:
  case spv::OpBitFieldSExtract:
  case spv::OpBitFieldUExtract:
    L.map(I, I.Operands,
          [&](Operands X) { return liftComponent(L, I.Code, X); });
    return true;
  case spv::OpAny:
    L.Values[I.Result] = {L.B.CreateOr(L.get(I[0]))};
    return true;
  case spv::OpAll:
    L.Values[I.Result] = {L.B.CreateAnd(L.get(I[0]))};
    return true;
  case spv::OpBitcast:
    L.Values[I.Result] = reinterpret(L, L.get(I[0]), I.Type);
    return true;
  case spv::OpTranspose:
    L.Values[I.Result] = transpose(L.get(I[0]), L.Source.countElements(I.Type));
    return true;
  case spv::OpDot:
  case spv::OpVectorTimesMatrix:
  case spv::OpMatrixTimesVector:
  case spv::OpMatrixTimesMatrix:
    L.Values[I.Result] =
        multiply(L, L.get(I[0]), L.get(I[1]), CountElements(I[0]));
    return true;
  case spv::OpOuterProduct:
    L.Values[I.Result] = multiply(L, L.get(I[0]), L.get(I[1]), 1);
    return true;
  default:
    return liftFromTables(L, I);
  }
}
