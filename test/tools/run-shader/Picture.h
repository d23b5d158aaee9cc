//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Saves what a shader has drawn.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_PICTURE_H
#define LLVM_TEST_TOOLS_RUN_SHADER_PICTURE_H

#include "Resources.h"

namespace runshader {

/// Writes a two-dimensional `rgba8` texture as a PNG file.
llvm::Error savePicture(const Resource &Texture, llvm::StringRef Path);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_PICTURE_H
