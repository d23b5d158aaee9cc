//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Maps HLSL types to the types of shader IR.
///
//===----------------------------------------------------------------------===//

#include "TypeLowering.h"
#include "EmitUnion.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLVulkan.h"
#include "llvm/Transforms/Shader/Interface.h"

using namespace clang;
using namespace clang::hlsl;

QualType hlsl::getScalarTypeOf(QualType T) {
  if (const auto *Vector = T->getAs<VectorType>())
    return Vector->getElementType();
  if (const auto *Matrix = T->getAs<ConstantMatrixType>())
    return Matrix->getElementType();
  return T;
}

bool hlsl::isMinPrecision(const ASTContext &AST, QualType T) {
  T = getScalarTypeOf(T);
  if (const EnumDecl *Enum = T->getAsEnumDecl(); Enum && Enum->isComplete())
    T = Enum->getIntegerType();
  return !AST.getLangOpts().NativeHalfType &&
         (T->isFloat16Type() || T->isSpecificBuiltinType(BuiltinType::Short) ||
          T->isSpecificBuiltinType(BuiltinType::UShort));
}

static llvm::Type *getVectorOrScalar(llvm::Type *Element, unsigned Count) {
  return Count == 1 ? Element : llvm::FixedVectorType::get(Element, Count);
}

static bool isHandle(QualType T) {
  const ResourceInfo *Info = getResourceInfo(T);
  return Info && !Info->isPatch();
}

bool TypeLowering::livesInMemory(QualType T) {
  return T->isArrayType() ||
         (T->isRecordType() && !getSpirvType(T) && !isHandle(T));
}

const ConstantArrayType *TypeLowering::getAsArray(QualType T) {
  if (const ResourceInfo *Info = getResourceInfo(T); Info && Info->isPatch())
    T = AST.getConstantArrayType(Info->Element, llvm::APInt(32, Info->Count),
                                 nullptr, ArraySizeModifier::Normal, 0);
  return dyn_cast<ConstantArrayType>(T.getCanonicalType().getTypePtr());
}

llvm::Type *TypeLowering::lower(QualType T) {
  const Type *Key = T.getCanonicalType().getTypePtr();
  if (llvm::Type *Known = Types.lookup(Key))
    return Known;
  llvm::Type *Lowered = lowerUncached(QualType(Key, 0));
  Types[Key] = Lowered;
  return Lowered;
}

llvm::Type *TypeLowering::lowerBuiltin(const BuiltinType &T) {
  // DXIL spells minimum precision with 16-bit types, SPIR-V with a decoration.
  bool IsMin = isMinPrecision(AST, QualType(&T, 0));
  HasMinPrecision |= IsMin;
  bool Has16Bits = IsMin ? AST.getTargetInfo().getTriple().isDXIL()
                         : AST.getLangOpts().NativeHalfType;
  switch (T.getKind()) {
  case BuiltinType::Void:
    return llvm::Type::getVoidTy(Context);
  case BuiltinType::Bool:
    return llvm::Type::getInt1Ty(Context);
  case BuiltinType::Half:
  case BuiltinType::Float16:
    return Has16Bits ? llvm::Type::getHalfTy(Context)
                     : llvm::Type::getFloatTy(Context);
  case BuiltinType::Float:
    return llvm::Type::getFloatTy(Context);
  case BuiltinType::Short:
  case BuiltinType::UShort:
    return llvm::Type::getIntNTy(Context, Has16Bits ? 16 : 32);
  default:
    break;
  }
  if (T.isFloatingPoint())
    return llvm::Type::getDoubleTy(Context);
  if (T.isInteger())
    return llvm::Type::getIntNTy(Context, AST.getTypeSize(&T) > 32 ? 64 : 32);
  return llvm::PointerType::getUnqual(Context);
}

llvm::Type *TypeLowering::lowerUncached(QualType T) {
  if (const auto *Builtin = dyn_cast<BuiltinType>(T))
    return lowerBuiltin(*Builtin);
  if (const auto *Vector = dyn_cast<VectorType>(T))
    return getVectorOrScalar(lower(Vector->getElementType()),
                             Vector->getNumElements());
  if (const auto *Matrix = dyn_cast<ConstantMatrixType>(T))
    return llvm::ArrayType::get(
        getVectorOrScalar(lower(Matrix->getElementType()),
                          Matrix->getNumColumns()),
        Matrix->getNumRows());
  if (const ConstantArrayType *Array = getAsArray(T))
    return llvm::ArrayType::get(lower(Array->getElementType()),
                                Array->getZExtSize());
  if (const auto *Unbounded = dyn_cast<ArrayType>(T))
    return llvm::ArrayType::get(lower(Unbounded->getElementType()), 0);
  if (const EnumDecl *Enum = T->getAsEnumDecl())
    return lower(Enum->isComplete() ? Enum->getIntegerType() : AST.IntTy);
  if (getSpirvType(T))
    return llvm::shader::getInlineType(Context, getInlineIndex(T));
  if (livesInMemory(T))
    return lowerRecord(T->getAsRecordDecl()).Type;
  if (const ResourceInfo *Info = getResourceInfo(T); Info && Info->isRayQuery())
    return llvm::Type::getInt32Ty(Context);
  return llvm::PointerType::getUnqual(Context);
}

const LoweredRecord &TypeLowering::lowerRecord(const RecordDecl *Record) {
  if (const RecordDecl *Definition = Record->getDefinition())
    Record = Definition;
  if (auto Known = Records.find(Record); Known != Records.end())
    return *Known->second;

  auto Lowered = std::make_unique<LoweredRecord>();
  if (const auto *Class = dyn_cast<CXXRecordDecl>(Record);
      Class && Class->hasDefinition())
    for (const CXXBaseSpecifier &Base : Class->bases())
      Lowered->Members.push_back({Base.getType()});

  if (Record->isUnion())
    if (QualType Words = getUnionWords(AST, *Record); !Words.isNull())
      Lowered->Members.push_back({Words});

  // Bit-fields share an integer while they have its width and fit into it.
  unsigned UnitBits = 0, UsedBits = 0;
  for (const FieldDecl *Field : Record->fields()) {
    if (Record->isUnion())
      break;
    QualType T = Field->getType();
    unsigned Bits = 0, Width = 0;
    if (Field->isBitField()) {
      if (T->isBooleanType() || isMinPrecision(AST, T))
        T = T->isSignedIntegerOrEnumerationType() ? AST.IntTy
                                                  : AST.UnsignedIntTy;
      Bits = lower(T)->getIntegerBitWidth();
      Width = std::min(Field->getBitWidthValue(), Bits);
      if (Width == 0) {
        UnitBits = 0;
        continue;
      }
    }
    if (!Bits || Bits != UnitBits || UsedBits + Width > UnitBits) {
      Lowered->Members.push_back({T, Field});
      UnitBits = Bits;
      UsedBits = 0;
    }
    Lowered->Fields[Field] = {unsigned(Lowered->Members.size() - 1), UsedBits};
    UsedBits += Width;
  }

  SmallVector<llvm::Type *> Elements;
  for (const RecordMember &Member : Lowered->Members)
    Elements.push_back(lower(Member.Type));
  StringRef Name = Record->getIdentifier() ? Record->getName() : "anon";
  Lowered->Type =
      llvm::StructType::create(Context, Elements, ("struct." + Name).str());
  return *(Records[Record] = std::move(Lowered));
}

uint64_t TypeLowering::countScalars(llvm::Type *T) {
  if (auto *Vector = dyn_cast<llvm::FixedVectorType>(T))
    return Vector->getNumElements();
  // An empty array or struct counts too, since walking over it takes time.
  if (auto *Array = dyn_cast<llvm::ArrayType>(T))
    return llvm::SaturatingMultiply(
        std::max<uint64_t>(Array->getNumElements(), 1),
        countScalars(Array->getElementType()));
  if (!T->isStructTy() || T->subtypes().empty())
    return 1;
  if (uint64_t Known = ScalarCounts.lookup(T))
    return Known;
  uint64_t Count = 0;
  for (llvm::Type *Member : T->subtypes())
    Count = llvm::SaturatingAdd(Count, countScalars(Member));
  return ScalarCounts[T] = Count;
}
