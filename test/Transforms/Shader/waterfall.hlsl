// What uses a wave operation's result before a `break` or a `return` stays in
// the loop, where that result is the same in all lanes.
// DEFINE: %{dxil} = %clang_dxc -T ps_6_0 %s
// DEFINE: %{spirv} = %{dxil} -spirv -fspv-target-env=vulkan1.2
// RUN: %{dxil} -E breaks -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t
// RUN: %{dxil} -E returns | FileCheck %s
// RUN: %{dxil} -E throughMemory | FileCheck %s
// RUN: %{dxil} -E unrelated | not grep dx.break
// RUN: %{spirv} -E breaks | FileCheck %s --check-prefix=SPIRV
// RUN: %{spirv} -E breaks -Od | FileCheck %s --check-prefix=SPIRV
// RUN: %{spirv} -E returns | FileCheck %s --check-prefix=SPIRV

// CHECK: @dx.op.textureLoad
// CHECK: load i32, ptr @dx.break.cond
// SPIRV: OpLoopMerge [[MERGE:%[0-9]+]]
// SPIRV: OpImageFetch
// SPIRV: [[MERGE]] = OpLabel
Texture2D Textures[16];

float4 breaks(nointerpolation uint Index : INDEX) : SV_Target {
  float4 Texel = 0;
  for (;;) {
    uint First = WaveReadLaneFirst(Index);
    if (First == Index) {
      Texel = Textures[First].Load(0);
      break;
    }
  }
  return Texel;
}

float4 returns(nointerpolation uint Index : INDEX) : SV_Target {
  for (;;) {
    uint First = WaveReadLaneFirst(Index);
    [loop] for (uint I = 0; I != 4; ++I)
      if (First + I == Index)
        return Textures[First].Load(0);
  }
}

float4 throughMemory(nointerpolation uint Index : INDEX) : SV_Target {
  uint Firsts[8] = (uint[8])0;
  for (uint I = 0;; ++I) {
    Firsts[I % 8] = WaveReadLaneFirst(Index);
    if (WaveIsFirstLane())
      return Textures[Firsts[I / 2 % 8]].Load(0);
  }
}

float4 unrelated(nointerpolation uint Index : INDEX) : SV_Target {
  for (;;)
    if (WaveReadLaneFirst(Index) == Index)
      return Textures[0].Load(0);
}
