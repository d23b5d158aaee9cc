; A matrix crosses a library's border as one vector, row by row.
; RUN: shader-opt -passes=dxil-lower-exports,dxil-simplify %s | FileCheck %s
target triple = "dxil-pc-shadermodel6.6-library"

; CHECK-LABEL: define <4 x float> @swapRows(<4 x float> %0)
; CHECK-DAG: [[M00:%.*]] = extractelement <4 x float> %0, i{{32|64}} 0
; CHECK-DAG: [[M10:%.*]] = extractelement <4 x float> %0, i{{32|64}} 2
; CHECK: insertelement <4 x float> poison, float [[M10]], i32 0
; CHECK: insertelement <4 x float> {{%.*}}, float [[M00]], i32 2
; CHECK: ret <4 x float>
define [2 x <2 x float>] @swapRows([2 x <2 x float>] %m) {
  %top = extractvalue [2 x <2 x float>] %m, 0
  %bottom = extractvalue [2 x <2 x float>] %m, 1
  %half = insertvalue [2 x <2 x float>] poison, <2 x float> %bottom, 0
  %whole = insertvalue [2 x <2 x float>] %half, <2 x float> %top, 1
  ret [2 x <2 x float>] %whole
}

!shader.interface = !{!0}
!0 = !{!"Flags", !{!"ShaderModelMinor", i32 6}, !"IsLibrary", i1 true}
