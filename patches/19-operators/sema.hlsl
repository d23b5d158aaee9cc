// RUN: %verify -std=hlsl202x %s
// RUN: %verify -std=hlsl2021 -verify=expected,old %s

struct S {
  int v;
  void operator=(int x);  // old-error {{overloading 'operator=' is not part of HLSL 2021}}
  void operator+=(int x); // old-error {{not part of HLSL 2021}}
  void operator++();      // old-error {{not part of HLSL 2021}}
  S operator->();         // old-error {{not part of HLSL 2021}}
  S operator+(S other);
  int operator[](int i);
  int operator()(int a, int b);
  operator int();
  int operator new(uint size); // expected-error {{a shader has no heap}}
  void operator delete(int p); // expected-error {{a shader has no heap}}
};

S operator-(S a, S b); // old-warning {{non-member operators are an HLSL 202x extension}}
