// The type of an `out` or array parameter is instantiated, although the body
// never looks inside it.
// RUN: %clang_dxc -T vs_6_0 %s | FileCheck %s
// RUN: not %clang_dxc -T vs_6_0 -DINCOMPLETE %s 2>&1 | FileCheck %s --check-prefix=ERROR
// CHECK: !"IN"
// CHECK: !"OUT"
template <int N> struct Rows { float4 rows[N]; };

void main(Rows<1> given[2] : IN, out Rows<2> made : OUT) {}

#ifdef INCOMPLETE
struct Unknown;
// ERROR: :[[@LINE+1]]:{{.*}} error: variable has incomplete type 'Unknown'
void fill(out Unknown made) {}
#endif
