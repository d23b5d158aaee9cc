//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads the module in a DXIL container from any compiler, and the `dx.*`
/// metadata that describes it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TARGET_DIRECTX_PROGRAMREADER_H
#define LLVM_TARGET_DIRECTX_PROGRAMREADER_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Metadata.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/DXILABI.h"
#include "llvm/Support/Error.h"
#include <memory>
#include <vector>

namespace llvm::directx {

/// Metadata of a shape that nothing has checked. Whatever is missing, or of
/// another kind than is asked for, reads as empty or zero.
class MetadataView {
public:
  MetadataView(const Metadata *MD = nullptr) : MD(MD) {}

  explicit operator bool() const { return MD; }
  const Metadata *get() const { return MD; }
  unsigned size() const;
  MetadataView operator[](unsigned Index) const;
  SmallVector<MetadataView, 8> operands() const;
  /// The value of \p Tag in a list of tags and values.
  MetadataView tagged(unsigned Tag) const;

  uint64_t number() const;
  StringRef string() const;
  template <typename T> T *constant() const {
    return mdconst::dyn_extract_or_null<T>(MD);
  }

private:
  const Metadata *MD;
};

/// The operands of the named metadata \p Name.
SmallVector<MetadataView> getNamedViews(const Module &M, StringRef Name);

struct FieldAnnotation {
  StringRef Name;
  /// Under the rules of constant buffers.
  unsigned Offset = 0;
  dxil::ElementType Scalar = dxil::ElementType::Invalid;
  /// Zero unless it is a matrix.
  unsigned Rows = 0;
  /// Zero unless it is a matrix, or a vector that its type does not show.
  unsigned Columns = 0;
  bool RowMajor = false;
  bool Used = false;
  unsigned Bits = 0;
  std::vector<FieldAnnotation> BitFields;
};

struct StructAnnotation {
  /// Under the rules of constant buffers.
  unsigned Size = 0;
  /// One for each field of the type, or none if the struct is empty.
  std::vector<FieldAnnotation> Fields;
};

struct ResourceRecord {
  dxil::ResourceClass Class;
  dxil::ResourceKind Kind;
  unsigned ID;
  StringRef Name;
  /// Null outside a library.
  GlobalVariable *Symbol;
  /// The struct that mirrors its declaration.
  StructType *Ty;
  /// Of the arrays around it, outermost first.
  SmallVector<unsigned, 1> Extents;
  /// These are all ones where they are left open, or a range has no end.
  unsigned Space, First, Count;

  dxil::ElementType Element = dxil::ElementType::Invalid;
  unsigned SampleCount = 0;
  unsigned FeedbackKind = 0;
  /// Of a constant buffer, or of a structured buffer's element.
  unsigned Size = 0;
  bool GloballyCoherent = false;
  bool HasCounter = false;
  bool RasterizerOrdered = false;
  bool ComparisonSampler = false;
};

struct ElementRecord {
  StringRef Semantic;
  dxil::ElementType Scalar;
  /// A shader::SystemValue and a shader::Interpolation, if they are in range.
  unsigned System, Mode;
  std::vector<unsigned> Indices;
  unsigned Rows, Columns;
  /// Unset if it takes no register.
  std::optional<unsigned> StartRow;
  unsigned StartColumn;
  unsigned Stream;
  unsigned UsedColumns;
};

struct EntryRecord {
  /// The tags of Properties.
  enum Tag : uint8_t {
    FlagsTag = 0,
    GeometryTag = 1,
    DomainTag = 2,
    HullTag = 3,
    NumThreadsTag = 4,
    BindingSpaceTag = 5,
    PayloadSizeTag = 6,
    AttributeSizeTag = 7,
    StageTag = 8,
    MeshTag = 9,
    AmplificationTag = 10,
    WaveSizeTag = 11,
    RootSignatureTag = 12,
    WaveSizeRangeTag = 23
  };

  /// Null in the record that stands for a whole library.
  Function *Main;
  StringRef Name;
  /// Inputs, outputs, and patch constants or primitives.
  std::vector<ElementRecord> Signatures[3];
  MetadataView Properties;

  bool hasEarlyDepthStencil() const;
};

struct ProgramRecord {
  std::unique_ptr<Module> M;
  /// DXIL's number for the stage, or for a library.
  unsigned ShaderKind = 0;
  /// The 6 in shader model 6.6.
  unsigned Model = 0;
  /// Whether it says which variables and which columns of signatures are used.
  bool RecordsUse = false;
  bool Native16Bit = false;
  /// As they are numbered in the SFI0 part.
  uint64_t Features = 0;
  /// Constant buffers, samplers, SRVs and UAVs, in that order.
  std::vector<ResourceRecord> Resources;
  /// Never empty.
  std::vector<EntryRecord> Entries;
  DenseMap<const StructType *, StructAnnotation> Annotations;

  bool isLibrary() const;
  /// None if \p Ty has no annotation.
  ArrayRef<FieldAnnotation> getFields(const StructType *Ty) const;

  /// How \p Ty lies in a structured buffer.
  struct Layout {
    uint64_t Size = 0;
    Align Alignment;
    SmallVector<unsigned> Offsets;
  };
  Layout getLayout(Type *Ty) const;

private:
  mutable DenseMap<const Type *, Layout> Layouts;
};

/// Reads the module in a DXIL, STAT or ILDB part, without the bodies of its
/// functions. \p ProgramPart must outlive the result.
Expected<ProgramRecord> readProgram(StringRef ProgramPart, LLVMContext &Ctx);

/// Reads the bodies too, drops debug information, and verifies the module.
Error readFunctionBodies(Module &M);

/// Whether \p Ty is an array of what \p Field describes, and not an array that
/// holds the parts of one matrix or vector.
bool isArrayOfField(Type *Ty, const FieldAnnotation &Field);

/// The name of a struct as the source has it.
StringRef getSourceName(const StructType &Ty);

/// Whether \p Ty stands for a resource or a sampler, or for an array of them.
bool isObjectType(Type *Ty);

} // namespace llvm::directx

#endif // LLVM_TARGET_DIRECTX_PROGRAMREADER_H
