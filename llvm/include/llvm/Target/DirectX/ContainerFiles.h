//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The files that a build takes out of a DXIL container, in the formats of DXC.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TARGET_DIRECTX_CONTAINERFILES_H
#define LLVM_TARGET_DIRECTX_CONTAINERFILES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include <optional>
#include <string>

namespace llvm::directx {

// Each function takes a container that this target has written.

/// The STAT part and a library's RDAT, each with its header, but in no
/// container. IDxcUtils::CreateReflection reads this.
std::string extractReflection(StringRef Container);

/// A container with only the RTS0 part, if there is one.
std::optional<std::string> extractRootSignature(StringRef Container);

/// A word of flags and the 16 bytes of the shader's hash.
std::string extractHash(StringRef Container);

/// A PDB file that holds the debug information and the reflection data.
std::string extractPDB(StringRef Container);

/// The name that a PDB has by default, after the shader's hash.
std::string getDefaultPDBName(StringRef Container);

/// Returns \p Container with \p File as the name of its PDB.
std::string setPDBName(StringRef Container, StringRef File);

/// Returns \p Container without the parts called \p Names.
std::string removeParts(StringRef Container, ArrayRef<StringRef> Names);

} // namespace llvm::directx

#endif // LLVM_TARGET_DIRECTX_CONTAINERFILES_H
