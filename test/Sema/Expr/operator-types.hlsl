// RUN: %verify %s -fnative-half-type -fnative-int16-type

#define HAS_TYPE(E, T) _Static_assert(__is_same(decltype(E), T), "")
enum Plain { One = 1 };
struct Length { float3 v; operator float3() const { return v; } };

void types(bool b, bool2 b2, int16_t s, int i, uint u, int64_t l, half h, half3 h3, float f, float4 f4, double d,
           int2x2 m, Plain e, Length c) {
  HAS_TYPE(b + b, int);
  HAS_TYPE(b & b, int);
  HAS_TYPE(-b2, int2);
  HAS_TYPE(s + s, int16_t);
  HAS_TYPE(~s, int16_t);
  HAS_TYPE(i + u, uint);
  HAS_TYPE(l + u, uint64_t);
  HAS_TYPE(h + l, half);
  HAS_TYPE(h3 * f, float3);
  HAS_TYPE(h3 * f4, float3);
  HAS_TYPE(f4 < 1, bool4);
  HAS_TYPE(m == f, bool2x2);
  HAS_TYPE(!m, bool2x2);
  HAS_TYPE(m * f4, float2x2);
  HAS_TYPE(f4 * m, float4);
  HAS_TYPE(s << l, int16_t);
  HAS_TYPE(i << b2, int2);
  HAS_TYPE(f4 % 2, float4);
  HAS_TYPE(e * h3, half3);
  HAS_TYPE(e + e, int);
  HAS_TYPE(c * 2, float3);
  HAS_TYPE(b ? h3 : c, float3);
  HAS_TYPE(b ? h3 : f, float3);

  // A literal without a suffix takes the type of the other operand.
  HAS_TYPE(h * 2.0, half);
  HAS_TYPE(h * (1.0 / 3), half);
  HAS_TYPE(h * (b ? 1.0 : 2.0), half);
  HAS_TYPE(h3 * 2.0.xxx, half3);
  HAS_TYPE(h * sqrt(2.0), half);
  HAS_TYPE(h * asfloat(0x40000000), float);
  HAS_TYPE(h * 2.0f, float);
  HAS_TYPE(s + 1, int16_t);
  HAS_TYPE(i * 0.5, float);
  HAS_TYPE(f * 1e100, float);
  HAS_TYPE(u * 2654435761, uint);
  HAS_TYPE(u & ~0xff000000, uint);
  HAS_TYPE(i & 0xffff0000, int);
  HAS_TYPE(u * 0x100000000, uint64_t);
  HAS_TYPE(1 << u, uint);
  HAS_TYPE(b ? 1 : h, half);
}

void errors(bool b, bool2 b2, float f, float3 f3, float3x3 m3, float2x3 wide, float3x2 tall, double d, Plain e,
            const int c) {
  f = f & 1;      // expected-error {{operator '&' needs integer operands, not 'float'}}
  f3 = ~f3;       // expected-error {{operator '~' needs integer operands}}
  f <<= 1;        // expected-error {{operator '<<=' needs integer operands}}
  d = d % 2;      // expected-error {{operator '%' does not take 'double'}}
  f3 = f3 * m3;   // expected-error {{have no shape in common}}
  wide += tall;   // expected-error {{have no shape in common}}
  f3 += f3.xy;    // expected-error {{cannot implicitly convert}}
  b++;            // expected-error {{operator '++' cannot modify a value of type 'bool'}}
  b += 1;         // expected-error {{operator '+=' cannot modify}}
  e |= 1;         // expected-error {{operator '|=' cannot modify a value of type 'Plain'}}
  c += 1;         // expected-error {{cannot assign to variable 'c'}} expected-note@-11 {{declared const here}}
  b2 = b2 && b;   // expected-error {{operator '&&' short-circuits, so it needs scalars}}
  b2 = b || b2;   // expected-error {{operator '||' short-circuits}}
  f = b2 ? 1 : 2; // expected-error {{use 'select'}}
  if (b2) {}      // expected-error {{use 'any' or 'all'}}
  f = c << 33;    // expected-warning {{shift count is taken modulo 32}}
}
