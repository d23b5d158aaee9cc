//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs amplification and mesh groups, and collects what they put out.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Machine.h"

using namespace llvm;
using namespace runshader;

using Words = std::vector<uint32_t>;

/// What one group has put out so far.
struct runshader::MeshGroup {
  /// Set by an amplification shader.
  std::optional<std::array<unsigned, 3>> Children;
  Bytes Payload;

  /// Set by a mesh shader: the vertices and the primitives.
  std::optional<std::array<unsigned, 2>> Counts;
  Words Indices;
  /// By semantic.
  std::map<std::string, Words> Values;
};

static void setCounts(const Step &S, MeshGroup &Group) {
  const MeshShape &Shape = S.M.Entry.Mesh;
  // Only the first thread's arguments count.
  if (Group.Counts)
    return;
  unsigned Vertices = S.bits(0), Primitives = S.bits(1);
  if (Vertices > Shape.MaxVertices || Primitives > Shape.MaxPrimitives)
    return S.M.fail("the counts exceed those that the shader declares");
  Group.Counts = {Vertices, Primitives};
  auto Fresh = [](size_t Size) { return Words(Size, Lo_32(Garbage)); };
  Group.Indices = Fresh(size_t{Primitives} * Shape.IndicesPerPrimitive);
  for (const MeshOutput &Output : Shape.VertexOutputs)
    Group.Values[Output.Semantic] =
        Fresh(size_t{Vertices} * Output.Rows * Output.Columns);
  for (const MeshOutput &Output : Shape.PrimitiveOutputs)
    Group.Values[Output.Semantic] =
        Fresh(size_t{Primitives} * Output.Rows * Output.Columns);
}

static void write(const Step &S, Words &To, uint64_t Index, uint32_t Bits) {
  if (Index < To.size())
    To[Index] = Bits;
  else
    S.M.fail("the output is beyond what SetMeshOutputCounts has given");
}

static void storeOutput(const Step &S, ArrayRef<MeshOutput> Signature) {
  enum { ID, Row, Column, Value, Element };
  if (S.bits(ID) >= Signature.size())
    return S.M.fail("the signature has no such element");
  const MeshOutput &Output = Signature[S.bits(ID)];
  if (S.bits(Row) >= Output.Rows || S.bits(Column) >= Output.Columns)
    return S.M.fail("write out of bounds");
  bool IsHalf = S.operand(Value)->getType()->isHalfTy();
  write(S, S.M.Mesh->Values[Output.Semantic],
        (((S.bits(Element) * Output.Rows) + S.bits(Row)) * Output.Columns) +
            S.bits(Column),
        IsHalf ? encodeReal(S.real(Value), 32) : S.bits(Value));
}

static void launchChildren(const Step &S, MeshGroup &Group) {
  uint64_t Object = Hi_32(S.bits(3));
  const std::vector<MemoryObject> &Objects = S.M.Code.Objects;
  // Only the last wave to arrive sees all that the group has shared.
  if (!Group.Children || (Object < Objects.size() && Objects[Object].Shared))
    Group.Payload = S.memory(S.bits(3)).vec();
  if (!Group.Children)
    Group.Children = {Lo_32(S.bits(0)), Lo_32(S.bits(1)), Lo_32(S.bits(2))};
}

bool runshader::executeMeshOp(Op Code, const Step &S) {
  if (S.M.Entry.Kind !=
      (Code == Op::DispatchMesh ? ShaderKind::Amplification : ShaderKind::Mesh))
    return false;
  const MeshShape &Shape = S.M.Entry.Mesh;
  switch (Code) {
  case Op::DispatchMesh:
    launchChildren(S, *S.M.Mesh);
    return true;
  case Op::GetMeshPayload:
    S.set(Make_64(PayloadObject, 0));
    return true;
  case Op::SetMeshOutputCounts:
    setCounts(S, *S.M.Mesh);
    return true;
  case Op::EmitIndices:
    for (unsigned I = 0; I != Shape.IndicesPerPrimitive; ++I)
      write(S, S.M.Mesh->Indices, (S.bits(0) * Shape.IndicesPerPrimitive) + I,
            S.bits(1 + I));
    return true;
  case Op::StoreVertexOutput:
    storeOutput(S, Shape.VertexOutputs);
    return true;
  case Op::StorePrimitiveOutput:
    storeOutput(S, Shape.PrimitiveOutputs);
    return true;
  default:
    return false;
  }
}

static void publish(Directives &Test, StringRef Name,
                    ArrayRef<uint32_t> Values) {
  Bytes &To = Test.MeshOutputs[normalizeSemantic(Name)];
  for (uint32_t Value : Values) {
    To.resize(To.size() + 4);
    storeBits(&To[To.size() - 4], 4, Value);
  }
}

static Error runMeshGroups(const Program &Code, Directives &Test,
                           std::array<unsigned, 3> Count, Bytes Payload) {
  const EntryPoint *Entry = Code.findEntry(ShaderKind::Mesh);
  if (!Entry)
    return Error::success();
  return forEachGroup(Code, *Entry, Test, Count, [&](Machine &M) {
    MeshGroup Group;
    M.Mesh = &Group;
    runGroup(M, Payload);
    publish(Test, "counts", Group.Counts.value_or(std::array{0U, 0U}));
    publish(Test, "indices", Group.Indices);
    for (const auto &[Semantic, Values] : Group.Values)
      publish(Test, Semantic, Values);
  });
}

Error runshader::dispatchMesh(const Program &Code, Directives &Test) {
  const EntryPoint *Entry = Code.findEntry(ShaderKind::Amplification);
  if (!Entry)
    return runMeshGroups(Code, Test, Test.Groups, {});
  return forEachGroup(Code, *Entry, Test, Test.Groups, [&](Machine &M) {
    MeshGroup Group;
    M.Mesh = &Group;
    runGroup(M);
    if (!Group.Children || !M.Fault.empty())
      return M.fail("the amplification shader does not call DispatchMesh");
    publish(Test, "dispatches", *Group.Children);
    if (Error Err = runMeshGroups(Code, Test, *Group.Children, Group.Payload))
      M.fail(toString(std::move(Err)));
  });
}
