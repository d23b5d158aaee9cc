//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Decides what each parameter of an entry point is to its stage.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_ENTRYPARAMETERS_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_ENTRYPARAMETERS_H

#include "SignatureBuilder.h"

namespace clang::hlsl {

struct EntryParameter {
  SlotList Inputs;
  SlotList Outputs;
  /// The size of the array of vertices or control points that it is, or 0.
  unsigned Vertices = 0;
  /// The handle of a stream, or 0.
  unsigned Stream = 0;
  /// The object itself, if the threads of a group share it.
  llvm::Constant *Shared = nullptr;
};

struct EntryParameters {
  SmallVector<EntryParameter, 4> Parameters;
  SlotList Result;
};

/// Adds the parameters and the result of \p FD to \p Sig, and what their types
/// say of the stage to \p Entry.
EntryParameters analyzeParameters(SignatureBuilder &Sig,
                                  llvm::shader::EntryPoint &Entry,
                                  const FunctionDecl *FD, bool IsPatchFunction);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_ENTRYPARAMETERS_H
