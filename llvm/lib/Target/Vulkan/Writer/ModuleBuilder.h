//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A SPIR-V module under construction.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_WRITER_MODULEBUILDER_H
#define LLVM_LIB_TARGET_VULKAN_WRITER_MODULEBUILDER_H

#include "../Environment.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/PointerIntPair.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/ADT/Twine.h"
#include <spirv/unified1/spirv.hpp11>
#include <vector>

namespace llvm {
class Constant;
class Function;
class Instruction;
class Type;
} // namespace llvm

namespace llvm::vulkan {

using Id = uint32_t;

/// An operand: an ID, a number or an enumerator.
struct Word {
  template <typename T, typename = std::enable_if_t<std::is_integral_v<T> ||
                                                    std::is_enum_v<T>>>
  Word(T Value) : Value(static_cast<uint32_t>(Value)) {}

  uint32_t Value;
};

using Operands = SmallVector<Word, 8>;

class Section {
public:
  void add(spv::Op Opcode, ArrayRef<Word> Words = {});
  void add(spv::Op Opcode, ArrayRef<Word> Before, StringRef Text,
           ArrayRef<Word> After = {});

  std::vector<uint32_t> Code;
  /// An instruction had more words than its first word can count.
  bool Overflowed = false;
};

/// A tag for ModuleBuilder::intern that tells lists of decorations apart.
std::string describe(ArrayRef<shader::SpirvDecoration> List);

class ModuleBuilder {
public:
  ModuleBuilder(const Triple &TT, const shader::TargetFlags &Flags);

  Id createId() { return NextId++; }

  /// Declares a type, or a constant of type \p ResultType, once for each
  /// \p Tag. Also tells whether it is new, and so lacks its decorations.
  std::pair<Id, bool> intern(spv::Op Opcode, Id ResultType,
                             ArrayRef<Word> Words, StringRef Tag = "");
  Id getType(spv::Op Opcode, ArrayRef<Word> Words = {}) {
    return intern(Opcode, 0, Words).first;
  }
  /// The type of a value. An array of floating-point vectors is a matrix.
  Id getType(Type *Ty, bool IsSigned = false);
  /// The type of a variable, whose arrays are plain unless it \p HoldsMatrices.
  Id getMemoryType(Type *Ty, bool IsSigned, bool HoldsMatrices = false);
  /// \p Stride is 0 for an array without a layout, \p Count for a runtime one.
  Id getArrayType(Id Element, unsigned Count, unsigned Stride = 0);
  Id getPointerType(spv::StorageClass Class, Id Pointee) {
    return getType(spv::Op::OpTypePointer, {Class, Pointee});
  }

  Id getConstant(Constant *C, bool IsSigned = false);
  /// An array constant that is not a matrix.
  Id getTable(Constant *C, Id ArrayType, bool IsSigned);
  Id getUInt(Word Value);
  /// The words of a scalar, as OpConstant and OpSwitch take them.
  static Operands getLiteral(Constant *C, bool IsSigned);

  Id createVariable(spv::StorageClass Class, Id Pointee, Id Initializer = 0);
  Id getString(StringRef Text);
  Id getInstructionSet(StringRef Name);

  void setName(Id Target, const Twine &Name);
  void decorate(Id Target, spv::Decoration Kind, ArrayRef<Word> Words = {});
  void decorateMember(Id Struct, unsigned Member, spv::Decoration Kind,
                      ArrayRef<Word> Words = {});
  void decorateWithString(Id Target, spv::Decoration Kind, StringRef Text);
  void addDecorations(Id Target, ArrayRef<shader::SpirvDecoration> List,
                      std::optional<unsigned> Member = std::nullopt);

  /// Declares \p Capability, and its extension where that is not core.
  void require(spv::Capability Capability);
  void requireExtension(StringLiteral Name, Version CoreSince = Version::Never);
  /// The source names these itself, so no flag has to allow them.
  void require(const shader::SpirvRequirements &Needs);
  void addExtension(StringRef Name) { Extensions.insert(Name); }
  bool isAtLeast(Version V) const { return TargetVersion >= V; }

  /// Says where the errors that follow are.
  void setLocation(const Function &F, const Instruction *I = nullptr) {
    CurrentFunction = &F;
    CurrentInstruction = I;
  }
  void reportError(const Twine &Message);

  /// Returns the module. With \p ForTools, it lacks what is more recent than
  /// SPIRV-Tools, none of which makes a module valid or invalid.
  std::vector<uint32_t> serialize(bool ForTools);
  bool differsForTools() const;

  const shader::TargetFlags &Flags;
  /// Gives the ID for an index into InlineSpirv::Types.
  std::function<Id(unsigned)> GetInlineType;
  Section EntryPoints;
  Section ExecutionModes;
  Section RecentExecutionModes;
  Section Sources;
  Section Names;
  Section Annotations;
  Section Globals;
  Section Functions;

private:
  Id createType(Type *Ty, bool IsSigned);
  Id createConstant(Constant *C, bool IsSigned);

  Version TargetVersion;
  Id NextId = 1;
  SmallSetVector<uint32_t, 8> Capabilities;
  SmallSetVector<StringRef, 4> Extensions;
  Section Imports;
  Section Strings;
  StringMap<Id> Interned;
  StringMap<Id> StringIds;
  StringMap<Id> InstructionSets;
  DenseMap<PointerIntPair<void *, 1, bool>, Id> Translated;
  const Function *CurrentFunction = nullptr;
  const Instruction *CurrentInstruction = nullptr;
};

/// What Debian 12's SPIRV-Headers do not have yet.
namespace recent {
constexpr auto QuadControl = static_cast<spv::Capability>(5087);
constexpr auto RequireFullQuads = static_cast<spv::ExecutionMode>(5089);
constexpr auto MaximallyReconverges = static_cast<spv::ExecutionMode>(6023);
constexpr StringLiteral QuadControlExtension = "SPV_KHR_quad_control";
constexpr StringLiteral ReconvergenceExtension =
    "SPV_KHR_maximal_reconvergence";
constexpr StringLiteral DerivativesExtension =
    "SPV_KHR_compute_shader_derivatives";
} // namespace recent

/// It has the same enumerators as the recent one.
constexpr StringLiteral OlderDerivativesExtension =
    "SPV_NV_compute_shader_derivatives";

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_WRITER_MODULEBUILDER_H
