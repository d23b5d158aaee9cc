//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the DirectX and Vulkan targets have in common.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_SHADERTARGETMACHINE_H
#define LLVM_TRANSFORMS_SHADER_SHADERTARGETMACHINE_H

#include "llvm/Target/TargetMachine.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Pipeline.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

namespace llvm::shader {

enum class OutputKind : uint8_t {
  /// The module as the front end wrote it.
  LogicalIR,
  /// The module as the target's passes receive it.
  ResolvedIR,
  Assembly,
  Object
};

enum class ExtensionPoint : uint8_t {
  /// Only the operations that the target has are left.
  AfterExpansion,
  AfterLastSimplification
};

/// Every TargetMachine that is registered for a shader triple is one of these.
class ShaderTargetMachine : public TargetMachine {
public:
  /// Runs all that \p Kind needs, under the flags in \p M's interface, and
  /// writes the result. Returns false if an error was reported to \p M's
  /// context; \p OS then holds nothing of use.
  bool compile(Module &M, raw_pwrite_stream &OS, OutputKind Kind) const;

  /// Adds the passes that lead from the logical form to the resolved form.
  /// \p Shader must outlive \p P.
  void addShaderPasses(Pipeline &P, const Interface &Shader) const;

  /// Whether the target takes \p Opcode, a SHADER_MATH_OP, when its first
  /// operand has the type \p Ty. If not, the shader passes expand it.
  virtual bool hasMathOp(Op Opcode, Type *Ty,
                         const TargetFlags &Flags) const = 0;

  /// Whether vectors and matrices are to be split into scalars.
  virtual bool wantsScalars() const = 0;

  /// Whether the output can ask the driver to unroll a loop.
  virtual bool hasUnrollHint() const = 0;

  /// Whether DXC warns, for this target, of an output that is partly written.
  virtual bool sharesUnsetOutputWarning() const = 0;

  /// Whether the target's validator refuses a mesh shader that sets a count
  /// above the one it declares.
  virtual bool validatesMeshCounts() const { return false; }

  /// Adds the target's passes that run among the shader passes, at \p Point.
  /// \p Shader outlives \p P.
  virtual void addPassesAt(ExtensionPoint Point, Pipeline &P,
                           const Interface &Shader) const {}

  /// Adds the passes that lead from the resolved form to what write() takes.
  virtual void addTargetPasses(Pipeline &P, const TargetFlags &Flags) const = 0;

  /// Writes an object or assembly. Faults go through Diagnostics.h.
  virtual void write(Module &M, raw_pwrite_stream &OS,
                     CodeGenFileType Kind) const = 0;

protected:
  /// Turns locals into SSA values, and simplifies \p F if there were any.
  void promoteAndSimplify(Function &F, const Interface &Shader) const;

  ShaderTargetMachine(const Target &T, StringRef DataLayout, const Triple &TT,
                      const TargetOptions &Options)
      : TargetMachine(T, DataLayout, TT, /*CPU=*/"", /*FS=*/"", Options) {}
};

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_SHADERTARGETMACHINE_H
