// RUN: %verify -Wconversion %s
// RUN: %compile -DSHAPE -ast-dump -ast-dump-filter=shape %s | FileCheck %s

struct A { int a; double b; };
struct B { A a[2]; int c; };

// CHECK:      VarDecl {{.*}} b 'B' cinit
// CHECK-NEXT: InitListExpr {{.*}} 'B'
// CHECK-NEXT: |-InitListExpr {{.*}} 'A[2]'
// CHECK-NEXT: | |-InitListExpr {{.*}} 'A'
// CHECK-NEXT: | | |-IntegerLiteral {{.*}} 1
// CHECK-NEXT: | | `-ImplicitCastExpr {{.*}} <col:15> 'double' <IntegralToFloating>
// CHECK:      | `-InitListExpr {{.*}} 'A'
// CHECK:      `-IntegerLiteral {{.*}} 5
void shape() {
  B b = {{1, {2, 3}}, {4, 5}};
}

#ifndef SHAPE
struct Empty {};
Empty makeEmpty();
RWBuffer<float> buffer;
struct View { RWBuffer<float> data; int offset; };

void counts(int3 v) {
  B b = {};          // expected-error {{too few scalars to initialize 'B': expected 5, found 0}}
                     // expected-note@-1 {{'a[0].a' is the first left without a value}}
  int2x2 m = {v};    // expected-error {{expected 4, found 3}} expected-note {{'[1][1]' is the first}}
  A within = {v};    // expected-error {{too many scalars}} expected-note {{the surplus begins within this argument}}
  A some[] = {v};    // expected-error {{expected 4, found 3}} expected-note {{'[1].b' is the first}}
  int none[] = {};   // expected-error {{cannot deduce the size}}
}

void arguments(float f, int i, View view) {
  int2 each = {
      f,             // expected-warning {{turns floating-point number into integer}}
      i};
  View views[] = {view, buffer, 1};
  A handle = {1, buffer};       // expected-error {{no viable conversion from 'RWBuffer<float>' to 'double'}}
  A lost = {makeEmpty(), 1, 2}; // expected-error {{its side effects would be lost}}
}

A pick(A);
B pick(B);
_Static_assert(__is_same(decltype(pick({int4(1, 2, 3, 4), 5})), B), "");
#endif
