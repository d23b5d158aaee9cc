//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A union is an array of words, and each member is a view of that array.
/// docs/shader-ir.md describes the metadata of a view.
///
//===----------------------------------------------------------------------===//

#include "EmitUnion.h"
#include "Interface/BufferLayout.h"
#include "clang/Sema/HLSLLayout.h"
#include "clang/Sema/HLSLVariables.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::MDNode;
using llvm::shader::BufferType;

QualType hlsl::getUnionWords(const ASTContext &AST, const RecordDecl &Union) {
  Extent Whole = Measurer(AST).measure(AST.getCanonicalTagType(&Union));
  if (Whole.Size == 0)
    return QualType();
  // No scalar is narrower than a word, so no store has to keep a part of one.
  QualType Word = Whole.Grain == 2   ? AST.UnsignedShortTy
                  : Whole.Grain == 4 ? AST.UnsignedIntTy
                                     : AST.UnsignedLongTy;
  return AST.getConstantArrayType(Word,
                                  llvm::APInt(64, Whole.Size / Whole.Grain),
                                  nullptr, ArraySizeModifier::Normal, 0);
}

static MDNode *createNode(llvm::Type *T,
                          ArrayRef<std::pair<unsigned, MDNode *>> Parts = {}) {
  llvm::LLVMContext &Context = T->getContext();
  SmallVector<llvm::Metadata *> Operands = {
      llvm::ConstantAsMetadata::get(llvm::PoisonValue::get(T))};
  for (auto [Bytes, Part] : Parts)
    Operands.append({llvm::ConstantAsMetadata::get(llvm::ConstantInt::get(
                         llvm::Type::getInt32Ty(Context), Bytes)),
                     Part});
  return MDNode::get(Context, Operands);
}

/// \p T is a scalar or a vector.
static MDNode *describeRow(llvm::Type *T, unsigned Stride) {
  return T->isVectorTy()
             ? createNode(T, {{Stride, createNode(T->getScalarType())}})
             : createNode(T);
}

static MDNode *describe(llvm::Type *T, const BufferType &Layout) {
  unsigned Scalar = getScalarSize(Layout.Scalar);
  if (Layout.Shape == BufferType::Kind::Matrix) {
    MDNode *Row = describeRow(T->getArrayElementType(),
                              Layout.RowMajor ? Scalar : Layout.Stride);
    return createNode(T, {{Layout.RowMajor ? Layout.Stride : Scalar, Row}});
  }
  if (!T->isAggregateType())
    return describeRow(T, Scalar);
  SmallVector<std::pair<unsigned, MDNode *>> Parts;
  for (auto [Part, Member] : llvm::zip(T->subtypes(), Layout.Members))
    Parts.emplace_back(T->isArrayTy() ? Layout.Stride : Member.Offset,
                       describe(Part, Member));
  return createNode(T, Parts);
}

static unsigned getViewNumber(ModuleEmitter &M, QualType T,
                              const FieldDecl *Field) {
  MDNode *View =
      describe(M.Types.lower(T), layOutType(M, BufferUse::ByteAddress,
                                            {T, Field, Field->getLocation()}));
  llvm::NamedMDNode *Views = M.Module.getOrInsertNamedMetadata("shader.views");
  unsigned Number =
      std::distance(Views->op_begin(), llvm::find(Views->operands(), View));
  if (Number == Views->getNumOperands())
    Views->addOperand(View);
  return Number;
}

LValue hlsl::getUnionMember(FunctionEmitter &F, llvm::Value *Union,
                            const FieldDecl *Field) {
  QualType T = Field->getType();
  if (Field->isBitField() && T->isBooleanType())
    T = F.M.AST.UnsignedIntTy;
  // Members that take no room share no memory.
  if (F.M.Types.lowerRecord(Field->getParent()).Members.empty())
    return {createTemporary(F, T, "empty"), T};
  llvm::Value *Address = F.op(llvm::shader::Op::View, F.B.getPtrTy(),
                              {emitElementAddress(F, Union, 0U),
                               F.B.getInt32(getViewNumber(F.M, T, Field))});
  return {Address,          T,    {}, Field->isBitField() ? Field : nullptr,
          isPrecise(Field), Field};
}

void hlsl::emitUnionList(FunctionEmitter &F, const InitListExpr *E,
                         llvm::Value *To) {
  emitZeroFill(F, To, E->getType());
  const FieldDecl *Field = E->getInitializedFieldInUnion();
  if (!Field || E->getNumInits() == 0)
    return;
  const Expr *Init = E->getInit(0);
  llvm::SaveAndRestore This(F.This,
                            isa<CXXDefaultInitExpr>(Init) ? To : F.This);
  emitInitialization(F, Init, getUnionMember(F, To, Field));
}
