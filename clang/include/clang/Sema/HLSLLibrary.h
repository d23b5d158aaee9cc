//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// HLSL's built-in types and functions. None of them is declared until a
/// shader names it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLLIBRARY_H
#define LLVM_CLANG_SEMA_HLSLLIBRARY_H

#include "clang/AST/Type.h"
#include "clang/Sema/Ownership.h"
#include "llvm/Support/DXILABI.h"

namespace clang {
struct DeclarationNameInfo;
class FunctionDecl;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// What a built-in object is for.
enum class ObjectRole : uint8_t {
  /// A buffer, texture, sampler or subpass input.
  Resource,
  PointStream,
  LineStream,
  TriangleStream,
  InputPatch,
  OutputPatch,
  /// Its handle is an integer. A copy refers to the same query.
  RayQuery,
};

/// Describes a built-in object type. Such a type is a class with one private
/// field, which stands for its handle; only Clang's own machinery looks at it.
struct ResourceInfo {
  /// Without template arguments, such as "RWTexture2D".
  StringRef Name;
  ObjectRole Role = ObjectRole::Resource;
  llvm::dxil::ResourceClass Class = llvm::dxil::ResourceClass::SRV;
  /// Invalid for streams and patches. A subpass input is Texture2D or
  /// Texture2DMS, ConstantBuffer<T> is CBuffer and TextureBuffer<T> is TBuffer.
  llvm::dxil::ResourceKind Kind = llvm::dxil::ResourceKind::Invalid;
  /// The canonical first template argument; null if there is none.
  QualType Element;
  /// A patch's control points, a multisampled texture's declared samples, or a
  /// query's ray flags.
  unsigned Count = 0;
  bool RasterizerOrdered = false;
  bool ComparisonSampler = false;
  /// An append or consume buffer.
  bool HasCounter = false;
  bool SubpassInput = false;
  /// A vk::SampledTexture, which is its own sampler.
  bool CombinedImageSampler = false;

  bool isResource() const { return Role == ObjectRole::Resource; }
  bool isPatch() const {
    return Role == ObjectRole::InputPatch || Role == ObjectRole::OutputPatch;
  }
  bool isRayQuery() const { return Role == ObjectRole::RayQuery; }
  bool isStream() const {
    return Role >= ObjectRole::PointStream &&
           Role <= ObjectRole::TriangleStream;
  }
  /// ConstantBuffer<T> or TextureBuffer<T>.
  bool isConstantBuffer() const {
    return Kind == llvm::dxil::ResourceKind::CBuffer ||
           Kind == llvm::dxil::ResourceKind::TBuffer;
  }
};

/// Null unless \p T is a built-in object type (an array of them is not).
const ResourceInfo *getResourceInfo(QualType T);

/// Whether \p FD is an intrinsic or a method of a built-in type. The implicit
/// constructors and assignments of those types are not: they are trivial.
bool isLibraryFunction(const FunctionDecl *FD);

/// Whether \p FD returns a reference to an element of a typed buffer or a
/// texture. Only a library function's parameter may bind to one.
bool returnsTexel(const FunctionDecl *FD);

/// Turns a ConstantBuffer<T> or TextureBuffer<T> into the `const hlsl_constant
/// T` lvalue inside it.
ExprResult buildConstantBufferContents(Sema &S, Expr *Buffer);

/// Builds `Base.mips` or `Base.sample` on a texture. The result is unset, and
/// valid, for any other base or name.
ExprResult buildTextureMember(Sema &S, Expr *Base,
                              const DeclarationNameInfo &Name);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLLIBRARY_H
