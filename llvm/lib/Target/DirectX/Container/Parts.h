//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The parts of a container that describe its program to the runtime.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_CONTAINER_PARTS_H
#define LLVM_LIB_TARGET_DIRECTX_CONTAINER_PARTS_H

#include "Container/Container.h"
#include "Program.h"
#include "llvm/BinaryFormat/DXContainer.h"

namespace llvm::directx {

/// ISG1, OSG1 or PSG1.
Bytes writeSignature(const Entry &E, const Signature &S, bool IsInput);
/// PSV0, from which the runtime checks a pipeline.
Bytes writePipelineState(const Program &P);
/// RDAT, which does the same for a library.
Bytes writeRuntimeData(Program &P);

dxbc::SigComponentType getComponentType(shader::ScalarKind Scalar);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_CONTAINER_PARTS_H
