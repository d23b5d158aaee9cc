//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes the structs that ray tracing shaders hand to each other, and makes
/// the global that stands for each.
///
//===----------------------------------------------------------------------===//

#include "BufferLayout.h"
#include "EmitInterface.h"
#include "RayTracing.h"
#include "TypeNames.h"
#include "clang/Basic/HLSLDiagnostics/RayTracing.h"
#include "clang/Sema/HLSLAttributes.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::BufferType;
using llvm::shader::StageRecord;
using llvm::shader::Subobject;

/// Direct3D's limit, and the least that Vulkan guarantees.
static constexpr unsigned MaxAttributeBytes = 32;

static BufferType describe(ModuleEmitter &M, QualType T, const Decl *Owner) {
  BufferType Result;
  if (const ConstantArrayType *Array = M.AST.getAsConstantArrayType(T)) {
    Result.Shape = BufferType::Kind::Array;
    Result.Count = Array->getZExtSize();
    Result.Members.push_back(describe(M, Array->getElementType(), Owner));
  } else if (M.Types.lower(T)->isPointerTy()) {
    Result.Shape = BufferType::Kind::Opaque;
  } else if (const RecordDecl *Record = T->getAsRecordDecl()) {
    Result.Shape = BufferType::Kind::Struct;
    Result.TypeName = isVulkan(M) ? getRecordName(*Record)
                                  : spellType(M.AST, T.getUnqualifiedType());
    for (auto [Type, Field] : M.Types.lowerRecord(Record).Members) {
      Result.Members.push_back(describe(M, Type, Field));
      Result.Members.back().Name = Field ? Field->getName() : "";
    }
  } else {
    Result.Scalar = getScalarKind(M, T);
    Result.MinPrecision = isMinPrecision(M.AST, T);
    if (const auto *Vector = T->getAs<VectorType>()) {
      Result.Shape = BufferType::Kind::Vector;
      Result.Columns = Vector->getNumElements();
    } else if (const auto *Matrix = T->getAs<ConstantMatrixType>()) {
      Result.Shape = BufferType::Kind::Matrix;
      Result.Rows = Matrix->getNumRows();
      Result.Columns = Matrix->getNumColumns();
      Result.RowMajor = isRowMajor(M.AST, Owner, T);
    }
  }
  return Result;
}

/// Whether \p T, as it is lowered, has no handle and no array without a size.
static bool isPlainData(llvm::Type *T) {
  return !T->isPointerTy() && !(T->isArrayTy() && !T->getArrayNumElements()) &&
         llvm::all_of(T->subtypes(), isPlainData);
}

/// The host may bring a configuration of its own, so these are only warnings.
static void checkSize(ModuleEmitter &M, RecordKind Role, QualType T,
                      SourceLocation Loc) {
  bool IsAttributes = Role == RecordKind::HitAttributes;
  if ((!IsAttributes && Role != RecordKind::Payload) || isVulkan(M))
    return;
  std::optional<unsigned> Allowed;
  for (const Subobject &Config : M.Interface.Subobjects)
    if (Config.Kind == Subobject::ShaderConfig)
      Allowed = std::max(Allowed.value_or(0), Config.Numbers[IsAttributes]);
  if (!IsAttributes && !Allowed)
    return;
  unsigned Size = getStructuredStride(M, T, Loc);
  if (IsAttributes && Size > MaxAttributeBytes)
    report(M.AST.getDiagnostics(), Loc, warn_ray_attributes_size)
        << T << Size << MaxAttributeBytes;
  else if (Allowed && Size > *Allowed)
    report(M.AST.getDiagnostics(), Loc, warn_ray_record_size)
        << T << Size << *Allowed;
}

static llvm::GlobalVariable *getGlobal(ModuleEmitter &M, unsigned Index) {
  return M.Module.getNamedGlobal("record." + std::to_string(Index));
}

static bool holds(ModuleEmitter &M, unsigned Index, QualType T) {
  return getGlobal(M, Index)->getValueType() == M.Types.lower(T);
}

/// Checks each type only once, however many shaders take it.
static BufferType describeChecked(ModuleEmitter &M, RecordKind Role, QualType T,
                                  SourceLocation Loc) {
  for (auto [Index, Known] : llvm::enumerate(M.Interface.Records))
    if (Known.Role == Role && holds(M, Index, T))
      return Known.Type;
  BufferType Layout = describe(M, T, nullptr);
  if (Role == RecordKind::Payload)
    addPayloadAccess(M, T, Loc, Layout);
  checkSize(M, Role, T, Loc);
  return Layout;
}

/// Lists \p Record, and makes the global that stands for it.
static RecordAddress declare(ModuleEmitter &M, StageRecord Record,
                             llvm::Type *Lowered) {
  unsigned Index = M.Interface.Records.size();
  M.Interface.Records.push_back(std::move(Record));
  llvm::LLVMContext &Context = M.Module.getContext();
  auto *Global = new llvm::GlobalVariable(
      M.Module, Lowered, /*isConstant=*/false,
      llvm::GlobalValue::ExternalLinkage, nullptr, "record." + Twine(Index));
  Global->setMetadata(
      "shader.record",
      llvm::MDNode::get(Context,
                        llvm::ConstantAsMetadata::get(llvm::ConstantInt::get(
                            Context, llvm::APInt(32, Index)))));
  return RecordAddress{Index, Global};
}

static std::optional<RecordAddress> addRecord(ModuleEmitter &M,
                                              StageRecord Record, QualType T,
                                              SourceLocation Loc) {
  T = M.AST.removeAddrSpaceQualType(T).getUnqualifiedType();
  if (!checkObjectSize(M, T, Loc))
    return std::nullopt;
  llvm::Type *Lowered = M.Types.lower(T);
  if (!T->isRecordType() || T->isHLSLIntangibleType() ||
      !isPlainData(Lowered)) {
    report(M.AST.getDiagnostics(), Loc, err_ray_record_type)
        << unsigned(Record.Role) << T;
    return std::nullopt;
  }
  Record.Type = describeChecked(M, Record.Role, T, Loc);

  return declare(M, std::move(Record), Lowered);
}

/// \p T with a token in the place of each handle.
static llvm::Type *withTokens(llvm::Type *T) {
  if (T->isPointerTy())
    return llvm::Type::getInt32Ty(T->getContext());
  if (isPlainData(T))
    return T;
  if (T->isArrayTy())
    return llvm::ArrayType::get(withTokens(T->getArrayElementType()),
                                T->getArrayNumElements());
  return llvm::StructType::get(T->getContext(),
                               llvm::map_to_vector(T->subtypes(), withTokens));
}

RecordAddress hlsl::addArgumentRecord(ModuleEmitter &M, RecordKind Role,
                                      QualType T, const Decl *Owner) {
  BufferType Layout = describe(M, T, Owner);
  // Only a matrix in memory keeps its order.
  Layout.RowMajor |= Role == RecordKind::ValueArgument && T->isMatrixType();
  return declare(M, {Role, /*Incoming=*/false, "", std::move(Layout)},
                 withTokens(M.Types.lower(T)));
}

std::optional<RecordAddress> hlsl::addIncomingRecord(ModuleEmitter &M,
                                                     RecordKind Role,
                                                     const ParmVarDecl *Param) {
  return addRecord(M, {Role, /*Incoming=*/true, Param->getNameAsString(), {}},
                   Param->getType().getNonReferenceType(),
                   Param->getLocation());
}

std::optional<RecordAddress> hlsl::getOutgoingRecord(ModuleEmitter &M,
                                                     RecordKind Role,
                                                     QualType T,
                                                     const Expr *Argument) {
  for (auto [Index, Known] : llvm::enumerate(M.Interface.Records))
    if (Known.Role == Role && !Known.Incoming && holds(M, Index, T))
      return RecordAddress{unsigned(Index), getGlobal(M, Index)};
  const auto *Name = dyn_cast<DeclRefExpr>(Argument->IgnoreParenImpCasts());
  return addRecord(M,
                   {Role,
                    /*Incoming=*/false,
                    Name ? Name->getDecl()->getNameAsString() : "",
                    {}},
                   T, Argument->getExprLoc());
}

bool hlsl::isAnyHitPayload(ModuleEmitter &M, QualType T) {
  return llvm::any_of(M.Interface.Entries, [&](const auto &Entry) {
    return Entry.Stage == llvm::Triple::AnyHit &&
           holds(M, Entry.Records.front(), T);
  });
}
