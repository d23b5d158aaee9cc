; Structured code gains nothing but merge instructions; other code gains a test.
; RUN: shader-opt -passes=vulkan-structurize %s | FileCheck %s
target triple = "spirv-unknown-vulkan1.2-compute"

declare void @work(i32)
declare void @wave() convergent

; CHECK-LABEL: @diamond(
; CHECK-NEXT: entry:
; CHECK-NEXT: @spirv.SelectionMerge(ptr blockaddress(@diamond, [[MERGE:%[0-9]+]]), i32 2)
; CHECK-NEXT: br i1 %c
; CHECK: phi i32 [ 2, {{.*}} ], [ 1, {{.*}} ]
; CHECK-NOT: br
; CHECK: ret void
define void @diamond(i1 %c) {
entry:
  br i1 %c, label %then, label %else, !shader.hint !{i32 1}
then:
  call void @work(i32 1)
  br label %join
else:
  call void @work(i32 2)
  br label %join
join:
  %x = phi i32 [ 1, %then ], [ 2, %else ]
  call void @work(i32 %x)
  ret void
}

; Both ways into the body meet before it, and it is not duplicated.
; CHECK-LABEL: @either(
; CHECK: [[P:%[0-9]+]] = phi i1 [ %b, {{.*}} ], [ true, %entry ]
; CHECK-NEXT: @spirv.SelectionMerge
; CHECK-NEXT: br i1 [[P]]
; CHECK: call void @wave()
; CHECK-NOT: @wave
; CHECK: ret void
define void @either(i1 %a, i1 %b) {
entry:
  br i1 %a, label %body, label %second
second:
  call void @work(i32 1)
  br i1 %b, label %body, label %join
body:
  call void @wave()
  br label %join
join:
  call void @work(i32 2)
  ret void
}

; CHECK-LABEL: @counted(
; CHECK: loop:
; CHECK: @spirv.LoopMerge(ptr blockaddress(@counted, {{.*}}), ptr blockaddress(@counted, [[BODY:%[0-9]+]]), i32 2)
; CHECK-NEXT: br i1 %more, label [[BODY]],
; CHECK-NOT: SelectionMerge
; CHECK: ret void
define void @counted(i32 %n) {
entry:
  br label %loop
loop:
  %i = phi i32 [ 0, %entry ], [ %next, %body ]
  %more = icmp ult i32 %i, %n
  br i1 %more, label %body, label %done
body:
  %next = add i32 %i, 1
  br label %loop, !llvm.loop !0
done:
  call void @work(i32 %i)
  ret void
}

; Of two ways out, only the one with a wave operation must wait for all lanes.
; CHECK-LABEL: @exits(
; CHECK: @spirv.LoopMerge
; CHECK: call void @work(i32 7)
; CHECK: br label %loop
; CHECK: call void @wave()
define void @exits(i1 %a, i1 %b) {
entry:
  br label %loop
loop:
  br i1 %a, label %plain, label %latch
latch:
  br i1 %b, label %waits, label %loop
plain:
  call void @work(i32 7)
  br label %done
waits:
  call void @wave()
  br label %done
done:
  call void @work(i32 8)
  ret void
}

; CHECK-LABEL: @forever(
; CHECK: @spirv.LoopMerge
; CHECK: unreachable
define void @forever() {
entry:
  br label %loop
loop:
  call void @work(i32 1)
  br label %loop
}

!0 = distinct !{!0, !{!"llvm.loop.unroll.disable"}}
