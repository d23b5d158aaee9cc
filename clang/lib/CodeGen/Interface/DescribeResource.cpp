//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes a resource type to the targets: its kind, elements and layout.
///
//===----------------------------------------------------------------------===//

#include "../Vulkan/EmitVulkan.h"
#include "BufferLayout.h"
#include "EmitInterface.h"
#include "InterfaceState.h"
#include "TypeNames.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLLibrary.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::dxil::ResourceKind;
using llvm::shader::Resource;

QualType hlsl::getWrittenElement(QualType T, const ResourceInfo &Info) {
  const auto *Written = T->getAsNonAliasTemplateSpecializationType();
  if (Written && !Written->template_arguments().empty())
    if (const TemplateArgument &First = Written->template_arguments().front();
        First.getKind() == TemplateArgument::Type)
      return First.getAsType();
  return Info.Element;
}

static std::string spellResource(const ASTContext &AST,
                                 const ResourceInfo &Info) {
  if (Info.Element.isNull())
    return Info.Name.str();
  std::string Name = Info.Name.str() + "<" + spellType(AST, Info.Element);
  if (Info.Kind == ResourceKind::Texture2DMS ||
      Info.Kind == ResourceKind::Texture2DMSArray)
    Name += ", " + std::to_string(Info.Count);
  return Name + (Name.back() == '>' ? " >" : ">");
}

static void describeImage(ModuleEmitter &M, Resource &R, QualType Element) {
  R.Element = getScalarKind(M, Element);
  R.Components = M.Types.countScalars(M.Types.lower(Element));
  R.UNorm = hasModifier(nullptr, Element, AttrId::UNorm);
  R.SNorm = hasModifier(nullptr, Element, AttrId::SNorm);
  R.MinPrecision = isMinPrecision(M.AST, Element);
  R.WrittenAsHalf = R.Element == llvm::shader::ScalarKind::F32 &&
                    getScalarTypeOf(Element)->isHalfType();
}

bool hlsl::isShaderRecord(const Decl *D) {
  return findAttr(D, AttrId::ShaderRecord) ||
         findAttr(D, AttrId::ShaderRecordNV);
}

Resource hlsl::describeResource(ModuleEmitter &M, const WrittenType &T) {
  const ResourceInfo &Info = *getResourceInfo(T.Type);
  Resource R;
  R.TypeName = spellResource(M.AST, Info);
  R.Class = Info.Class;
  R.Kind = Info.Kind;
  R.SampleCount = Info.Count;
  R.RasterizerOrdered = Info.RasterizerOrdered;
  R.ComparisonSampler = Info.ComparisonSampler;
  R.HasCounter = Info.HasCounter;
  R.GloballyCoherent = hasModifier(T.Owner, T.Type, AttrId::GloballyCoherent);
  if (Info.SubpassInput)
    R.InputAttachment =
        findAttr(T.Owner, AttrId::InputAttachment).getInt().value_or(0);
  R.ImageFormat = findAttr(T.Owner, AttrId::ImageFormat).getString().lower();
  R.PushConstant = bool(findAttr(T.Owner, AttrId::PushConstant));
  R.Decorations = getDecorations(T.Owner);
  R.ShaderRecord = isShaderRecord(T.Owner);
  R.CombinedImageSampler = Info.CombinedImageSampler ||
                           findAttr(T.Owner, AttrId::CombinedImageSampler);
  if (Info.Element.isNull())
    return R;

  WrittenType Element = {getWrittenElement(T.Type, Info), T.Owner, T.Loc};
  if (Info.Kind == ResourceKind::StructuredBuffer)
    R.Contents = layOutElements(M, Element);
  else if (Info.isConstantBuffer())
    R.Contents =
        layOutType(M,
                   !R.hasDescriptor()                   ? BufferUse::Structured
                   : Info.Kind == ResourceKind::TBuffer ? BufferUse::Texture
                                                        : BufferUse::Constant,
                   Element);
  else
    describeImage(M, R, Element.Type);
  return R;
}

llvm::shader::BufferType hlsl::getRawLayout(ModuleEmitter &M, QualType T,
                                            SourceLocation Loc) {
  return layOutType(M, BufferUse::ByteAddress, {T, nullptr, Loc});
}

unsigned hlsl::getStructuredStride(ModuleEmitter &M, QualType Element,
                                   SourceLocation Loc) {
  return layOutElements(M, {Element, nullptr, Loc}).Stride;
}
