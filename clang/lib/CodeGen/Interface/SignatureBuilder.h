//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Flattens the parameters of an entry point into signature elements, and
/// places those in DirectX's registers or Vulkan's locations.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_SIGNATUREBUILDER_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_SIGNATUREBUILDER_H

#include "../Emitter.h"
#include "SystemValues.h"

namespace clang::hlsl {

/// One row of a signature element, which holds a scalar, a vector or one
/// vector of a matrix.
struct Slot {
  unsigned Element;
  unsigned Row;
  /// It holds a column of a matrix, not a row.
  bool Transposed;
};

/// The slots of an object, in the order of its leaves.
using SlotList = SmallVector<Slot, 8>;

/// What the front end knows of an element besides what the targets see.
struct ElementSource {
  /// An index into Interface::Signature.
  unsigned Index;
  SignaturePoint Point;
  Role Use;
  /// The semantic as written, with its index.
  StringRef Spelling;
  /// The declaration that has the semantic.
  const Decl *Owner;
  SourceLocation Loc;
};

/// A parameter, a result or a stream's vertex.
struct SignatureObject {
  const NamedDecl *Declaration;
  /// Without the array of vertices or control points.
  QualType Type;
  SignaturePoint Point;
  unsigned Vertices = 0;
  unsigned Stream = 0;
  /// It reads the elements that an earlier object made, where they match.
  bool Shared = false;
};

/// The elements of one entry point.
struct SignatureBuilder {
  explicit SignatureBuilder(ModuleEmitter &M) : M(M) {}

  llvm::shader::SignatureElement &get(const ElementSource &Source) {
    return M.Interface.Signature[Source.Index];
  }

  ModuleEmitter &M;
  SmallVector<ElementSource> Sources;
};

// FlattenSignature.cpp

/// Adds the elements of \p Object to \p Sig. The result is meaningless after an
/// error.
SlotList flatten(SignatureBuilder &Sig, const SignatureObject &Object);
/// Adds the output for one plane of the `clipplanes` attribute.
Slot addClipDistance(SignatureBuilder &Sig, unsigned Index, SourceLocation Loc);
/// Reports semantics that are repeated or exclude each other.
void checkSemantics(SignatureBuilder &Sig);

// PackSignature.cpp

void packSignature(SignatureBuilder &Sig);

// AssignLocations.cpp

void assignLocations(SignatureBuilder &Sig);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_SIGNATUREBUILDER_H
