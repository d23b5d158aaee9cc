//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Scalars, vectors and matrices, and the conversions among them.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLCONVERSIONS_H
#define LLVM_CLANG_SEMA_HLSLCONVERSIONS_H

#include "clang/AST/OperationKinds.h"
#include "clang/AST/Type.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/Ownership.h"
#include <optional>

namespace clang {
class Expr;
class ImplicitConversionSequence;
class InitializationSequence;
class InitializedEntity;
class Sema;

namespace hlsl {

/// A scalar, enumeration, vector or matrix type, without its qualifiers.
struct NumericType {
  enum FormKind { Scalar, Vector, Matrix };

  /// Canonical.
  QualType Element;
  FormKind Form = Scalar;
  /// A vector is one row.
  unsigned Rows = 1;
  unsigned Columns = 1;

  /// Nothing if \p T is of another kind, or dependent.
  static std::optional<NumericType> get(QualType T);

  bool isFloating() const { return Element->isRealFloatingType(); }
  unsigned size() const { return Rows * Columns; }
  bool hasShapeOf(const NumericType &Other) const {
    return Form == Other.Form && Rows == Other.Rows && Columns == Other.Columns;
  }
  NumericType withElement(QualType NewElement) const {
    return {NewElement, Form, Rows, Columns};
  }
  QualType getType(const ASTContext &AST) const;
};

inline std::optional<NumericType> NumericType::get(QualType T) {
  if (T.isNull() || T->isDependentType())
    return std::nullopt;
  const Type *Canonical = T->getCanonicalTypeInternal().getTypePtr();
  if (const auto *V = dyn_cast<ExtVectorType>(Canonical))
    return NumericType{V->getElementType().getLocalUnqualifiedType(), Vector, 1,
                       V->getNumElements()};
  if (const auto *M = dyn_cast<ConstantMatrixType>(Canonical))
    return NumericType{M->getElementType().getLocalUnqualifiedType(), Matrix,
                       M->getNumRows(), M->getNumColumns()};
  const auto *Builtin = dyn_cast<BuiltinType>(Canonical);
  if (Builtin ? Builtin->isInteger() || Builtin->isFloatingPoint()
              : Canonical->isIntegralOrEnumerationType())
    return NumericType{QualType(Canonical, 0)};
  return std::nullopt;
}

/// Such as `float3` or `uint`.
std::string spellType(const ASTContext &AST, const NumericType &T);

/// The width by which element types are ordered: 1 for `bool`, 16 for `half`
/// whatever its storage, and 15 for the minimum-precision types.
unsigned getNominalWidth(const ASTContext &AST, QualType Element);

/// An unscoped enumeration's underlying type; any other type as it is.
QualType getArithmeticType(QualType Element);

enum class ElementChange { None, Promotion, Conversion };
enum class ShapeChange {
  None,
  /// As many scalars in another form: `float1` to `float`, `float4` to
  /// `float2x2`.
  Reshape,
  Splat,
  Truncation
};

struct Conversion {
  ElementChange Element;
  ShapeChange Shape;
};

std::optional<ShapeChange> classifyShapeChange(const NumericType &From,
                                               const NumericType &To);

/// Nothing if there is no implicit conversion.
std::optional<Conversion> classifyConversion(const ASTContext &AST,
                                             const NumericType &From,
                                             const NumericType &To);

/// Whether both types are numeric.
bool isNumericConversion(QualType From, QualType To);

/// Whether such a conversion may be implicit.
bool canConvertNumber(const ASTContext &AST, const Expr *From, QualType To);

/// A prvalue of type \p To. The conversion must exist, if only as a cast.
Expr *buildNumericConversion(Sema &S, Expr *E, QualType To);

/// Builds an implicit numeric conversion, or reports that there is none.
ExprResult convertNumber(Sema &S, Expr *E, QualType To);

/// Describes an implicit numeric conversion, or its absence, in Clang's terms.
ImplicitConversionSequence describeNumericConversion(const ASTContext &AST,
                                                     Expr *From, QualType To);

/// Reports that \p E does not convert implicitly.
ExprResult refuseConversion(Sema &S, const Expr *E, QualType To);

/// Whether the source is an array, or a struct that converts by its scalars.
bool isAggregateConversion(QualType From, QualType To);

/// Whether HLSL does not leave a conversion to C++: it is of either kind.
bool isBuiltinConversion(QualType From, QualType To);

/// Whether the types differ only in qualifiers, or in that one is an array
/// parameter.
bool isSameValueType(const ASTContext &AST, QualType A, QualType B);

/// \p T without qualifiers, also on the elements of an array.
QualType getValueType(const ASTContext &AST, QualType T);

/// Whether a built-in conversion may be implicit.
bool canConvertImplicitly(const ASTContext &AST, QualType From, QualType To);
bool canConvertImplicitly(const ASTContext &AST, const Expr *From, QualType To);

/// Whether the source is older than HLSL 2021, which made `&&`, `||` and `?:`
/// short-circuit and stopped structs converting to one another.
bool isBefore2021(const ASTContext &AST);

/// A prvalue of type \p To. The built-in conversion must exist, if only as a
/// cast.
Expr *buildConversion(Sema &S, Expr *E, QualType To);

/// As buildConversion, for a conversion that the user asked for without a cast,
/// so that no warning is given.
Expr *buildIntendedConversion(Sema &S, Expr *E, QualType To);

/// Builds an implicit built-in conversion, or reports that there is none.
ExprResult convertImplicitly(Sema &S, Expr *E, QualType To);

/// Describes an implicit built-in conversion, or its absence, in Clang's terms.
ImplicitConversionSequence describeConversion(const ASTContext &AST, Expr *From,
                                              QualType To);

/// An implicit cast that is never merged with another.
Expr *createImplicitCast(const ASTContext &AST, Expr *E, QualType To,
                         CastKind Kind, ExprValueKind VK = VK_PRValue);

/// The type in which an operator combines numeric \p Operands: a literal takes
/// the type of the others, a scalar is splatted, the longer vector truncated.
/// Nothing if they do not go together.
std::optional<NumericType> getCommonType(const ASTContext &AST,
                                         ArrayRef<const Expr *> Operands);

/// The element type of the same, whatever the shapes of \p Operands.
QualType getCommonElementType(const ASTContext &AST,
                              ArrayRef<const Expr *> Operands);

/// Whether \p Args are one initializer, and neither side is dependent.
bool hasOneInitializer(const InitializedEntity &Entity, MultiExprArg Args);

/// Whether a number initializes a number.
bool isNumericInitialization(const InitializedEntity &Entity,
                             MultiExprArg Args);

/// Whether an aggregate conversion initializes \p Entity or its temporary.
bool isAggregateInitialization(const ASTContext &AST,
                               const InitializedEntity &Entity,
                               MultiExprArg Args);

/// Settles an initialization that HLSL performs itself.
void omitSteps(InitializationSequence &Sequence, bool IsPossible = true);

/// Whether \p T is a reference that no temporary can bind to.
bool needsLValue(const ASTContext &AST, QualType T);

/// The type of the value that \p Entity holds or refers to. An array of unknown
/// size takes the size of an array that it copies.
QualType getInitializedType(const ASTContext &AST,
                            const InitializedEntity &Entity, const Expr *Init);

/// Initializes \p Entity with \p Value, which has that type \p T already.
ExprResult finishInitialization(Sema &S, const InitializedEntity &Entity,
                                SourceLocation Loc, ExprResult Value,
                                QualType T, QualType *ResultType);

/// Warns about the implicit conversion of \p E to \p To. \p CheckScalar gives
/// Clang's warnings.
void diagnoseImplicitConversion(
    Sema &S, Expr *E, QualType To, SourceLocation Context,
    llvm::function_ref<void(Expr *, QualType)> CheckScalar);

} // namespace hlsl
} // namespace clang

#endif // LLVM_CLANG_SEMA_HLSLCONVERSIONS_H
