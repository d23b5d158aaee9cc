// RUN: %clang_cc1 -triple dxil-pc-shadermodel6.8-library -ast-dump -ast-dump-filter=shape %s | FileCheck %s

struct A { int a; double b; };
struct B { A a[2]; int c; };
struct Mixed { int A, B; half C, D; };

void shape(float4 F) {
  B b3 = {{1, {2, 3}}, {4, 5}};
  Mixed a = {F};
}

// CHECK:      VarDecl {{.*}} b3 'B' cinit
// CHECK-NEXT: InitListExpr {{.*}} 'B'
// CHECK-NEXT: |-InitListExpr {{.*}} 'A[2]'
// CHECK-NEXT: | |-InitListExpr {{.*}} 'A'
// CHECK-NEXT: | | |-IntegerLiteral {{.*}} 1
// CHECK-NEXT: | | `-ImplicitCastExpr {{.*}} <col:16> 'double' <IntegralToFloating>
// CHECK-NEXT: | |   `-IntegerLiteral {{.*}} 2
// CHECK-NEXT: | `-InitListExpr {{.*}} 'A'
// CHECK-NEXT: |   |-IntegerLiteral {{.*}} 3
// CHECK-NEXT: |   `-ImplicitCastExpr {{.*}} <col:25> 'double' <IntegralToFloating>
// CHECK-NEXT: |     `-IntegerLiteral {{.*}} 4
// CHECK-NEXT: `-IntegerLiteral {{.*}} 5

// CHECK:      VarDecl {{.*}} a 'Mixed' cinit
// CHECK-NEXT: InitListExpr {{.*}} 'Mixed'
// CHECK-NEXT: |-ImplicitCastExpr {{.*}} <col:14> 'int' <FloatingToIntegral>
// CHECK-NEXT: <LValueToRValue>
// CHECK-NEXT: ExtVectorElementExpr {{.*}} x
// CHECK-NEXT: DeclRefExpr {{.*}} 'F'
// CHECK-NEXT: |-ImplicitCastExpr {{.*}} 'int' <FloatingToIntegral>
// CHECK:      ExtVectorElementExpr {{.*}} y
// CHECK:      |-ImplicitCastExpr {{.*}} 'half' <FloatingCast>
// CHECK:      ExtVectorElementExpr {{.*}} z
// CHECK:      `-ImplicitCastExpr {{.*}} 'half' <FloatingCast>
// CHECK:      ExtVectorElementExpr {{.*}} w
