// RUN: split-file %s %t
// RUN: %clang_dxc -T lib_6_7 %t/good.hlsl -Werror -Fo %t/good.dxil -Fc - | FileCheck %s
// RUN: %dxv %t/good.dxil
// RUN: %clang_dxc -T lib_6_6 -enable-payload-qualifiers %t/good.hlsl | FileCheck %s
// RUN: %clang_dxc -T lib_6_6 %t/good.hlsl 2>&1 | FileCheck %s --check-prefix=OFF
// RUN: %clang_dxc -T lib_6_7 -disable-payload-qualifiers %t/good.hlsl 2>&1 | FileCheck %s --check-prefix=OFF
// RUN: %validate-shader --target=dxil %t/bad.hlsl %t/syntax.hlsl %t/uses.hlsl

// CHECK: !dx.dxrPayloadAnnotations = !{![[ALL:[0-9]+]]}
// CHECK: ![[ALL]] = !{i32 0, %struct.Inner undef, ![[INNER:[0-9]+]], %struct.Payload undef, ![[OUTER:[0-9]+]]}
// CHECK: ![[INNER]] = !{![[X:[0-9]+]]}
// CHECK: ![[X]] = !{i32 0, i32 12291}
// CHECK: ![[OUTER]] = !{![[COLOR:[0-9]+]], ![[NESTED:[0-9]+]]}
// CHECK: ![[COLOR]] = !{i32 0, i32 545}
// CHECK: ![[NESTED]] = !{i32 0, i32 0}

// OFF: warning: the access qualifiers of 'Payload' are ignored
// OFF-NOT: dxrPayloadAnnotations

//--- good.hlsl
struct [[hlsl::raypayload]] Inner {
  uint x [[hlsl::payload_access(read, caller, anyhit),
           hlsl::payload_access(write, caller, anyhit)]];
};
struct [raypayload] Payload {
  float4 color : read(caller) : write(closesthit, miss);
  Inner inner;
};
[shader("miss")] void sky(inout Payload p) { p.color = 1; }

//--- bad.hlsl
// profile: lib_6_7
struct [raypayload] Inner { uint x : read(caller) : write(miss); };
struct [raypayload] Payload {
  float a; // error
  float b : read(miss) : write(closesthit); // error
  float c : write(caller); // error
  float d : read(caller) : write(miss) : write(anyhit); // error
  Inner e : read(caller) : write(miss); // error
};
struct Plain { float x : read(caller) : write(miss); }; // error
[shader("miss")] void a(inout Payload p) {}
[shader("miss")] void b(inout Plain p) {}

//--- syntax.hlsl
// profile: lib_6_7
struct [raypayload] Payload {
  float a : read(pixel); // error
  float b [[hlsl::payload_access(change, miss)]]; // error
};
float global : read(caller); // error

//--- uses.hlsl
// profile: lib_6_7
struct [raypayload] Payload {
  float3 result : read(caller) : write(miss);
  float seed : read(closesthit) : write(caller);
};
struct Plain { float x; };
[shader("miss")] void a(inout Payload p) {
  p.result.x = p.seed; // warning
  p.result.y = p.result.x;
}
[shader("closesthit")] void b(inout Payload p, Plain hit) {
  p.result = p.seed; // warning
}
[shader("miss")] void c(inout Plain p) {} // warning
