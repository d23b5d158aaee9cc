//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The part of a shader's interface that ray pipelines have: records, their
/// entry points and subobjects.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LIB_CODEGEN_INTERFACE_RAYTRACING_H
#define LLVM_CLANG_LIB_CODEGEN_INTERFACE_RAYTRACING_H

#include "../Emitter.h"

namespace clang::hlsl {

// RayRecords.cpp

using RecordKind = llvm::shader::StageRecord::Kind;

struct RecordAddress {
  /// In Interface::Records.
  unsigned Index;
  llvm::Constant *Address;
};

/// The record through which intrinsics pass a \p T, such as \p Argument. Unset
/// after an error.
std::optional<RecordAddress> getOutgoingRecord(ModuleEmitter &M,
                                               RecordKind Role, QualType T,
                                               const Expr *Argument);
/// Whether an any-hit shader has a payload of the type \p T.
bool isAnyHitPayload(ModuleEmitter &M, QualType T);
std::optional<RecordAddress>
addIncomingRecord(ModuleEmitter &M, RecordKind Role, const ParmVarDecl *Param);

/// The record of a parameter or result \p Owner that passes between libraries.
RecordAddress addArgumentRecord(ModuleEmitter &M, RecordKind Role, QualType T,
                                const Decl *Owner);

// EmitRayEntryPoint.cpp

/// Adds an entry point of a ray tracing stage, and emits its function.
void emitRayEntryPoint(ModuleEmitter &M, const FunctionDecl *FD,
                       llvm::Triple::EnvironmentType Stage);

// PayloadAccess.cpp

/// Checks the access qualifiers of the payload \p T, which is used at \p Loc,
/// and puts them in \p Layout if they count.
void addPayloadAccess(ModuleEmitter &M, QualType T, SourceLocation Loc,
                      llvm::shader::BufferType &Layout);
/// Warns where the entry point \p FD uses its payload against the qualifiers.
void checkPayloadUses(ModuleEmitter &M, const FunctionDecl *FD,
                      llvm::Triple::EnvironmentType Stage);

// Subobjects.cpp

/// Fills Interface::Subobjects, which only a library for DirectX has.
void describeSubobjects(ModuleEmitter &M);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LIB_CODEGEN_INTERFACE_RAYTRACING_H
