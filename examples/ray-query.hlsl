// Draws a pyramid and a mirror ball on a chequered floor with ray queries:
//
//   run-shader --picture=ray-query.png examples/ray-query.hlsl
//
// The floor and the pyramid are triangles. The ball is a box to the hardware,
// and the shader finds the sphere inside it.
//
// profile: cs_6_5
// groups: 24 12 1
// bind u1 rgba8 192x96:
// scene t0:
// instance id=0:
// triangles opaque: -40 0 -40, -40 0 40, 40 0 40,  -40 0 -40, 40 0 40, 40 0 -40
// instance id=1: 1 0 0 -1.3, 0 1.7 0 0, 0 0 1 0
// triangles opaque: 1 0 0, 0 0 -1, 0 1 0,  0 0 -1, -1 0 0, 0 1 0,  -1 0 0, 0 0 1, 0 1 0,  0 0 1, 1 0 0, 0 1 0
// instance id=2: 0.9 0 0 1.1, 0 0.9 0 0.9, 0 0 0.9 0
// boxes: -1 -1 -1, 1 1 1

RaytracingAccelerationStructure Scene : register(t0);
[[vk::image_format("rgba8")]] RWTexture2D<unorm float4> Picture : register(u1);

enum Shape { Floor, Pyramid, Ball };
static const float3 sun = {-0.48, 0.8, -0.36};

// Offers the nearer point where the ray meets the unit sphere of a candidate.
template <typename Query> void intersectBall(Query &query) {
  float3 origin = query.CandidateObjectRayOrigin();
  float3 direction = query.CandidateObjectRayDirection();
  float square = dot(direction, direction);
  float middle = -dot(origin, direction) / square;
  float inside = middle * middle - (dot(origin, origin) - 1) / square;
  float t = middle - sqrt(max(inside, 0));
  if (inside > 0 && t > query.RayTMin() && t < query.CommittedRayT())
    query.CommitProceduralPrimitiveHit(t);
}

template <uint Flags> struct Search {
  RayQuery<Flags> query;

  Search(float3 origin, float3 direction) {
    RayDesc ray = {origin, 1e-3, direction, 100};
    query.TraceRayInline(Scene, RAY_FLAG_NONE, 0xff, ray);
    while (query.Proceed())
      intersectBall(query);
  }

  explicit operator bool() const {
    return query.CommittedStatus() != COMMITTED_NOTHING;
  }

  Shape shape() const { return Shape(query.CommittedInstanceID()); }

  float3 position() const {
    return query.WorldRayOrigin() +
           query.CommittedRayT() * query.WorldRayDirection();
  }

  float3 normal() const {
    float3x4 toObject = query.CommittedWorldToObject3x4();
    float3 local = mul(toObject, float4(position(), 1));
    if (shape() == Floor)
      local = float3(0, 1, 0);
    else if (shape() == Pyramid)
      local = float3(sign(local.x), 1, sign(local.z));
    return normalize(mul(local, (float3x3)toObject));
  }
};

// Moves the ray to the next surface, and gives the light that leaves it there.
float3 bounce(float3 &origin, float3 &direction, float &strength) {
  float3 sky = lerp(float3(0.7, 0.8, 0.9), float3(0.1, 0.3, 0.8),
                    saturate(4 * direction.y));
  Search<RAY_FLAG_NONE> hit(origin, direction);
  float weight = strength;
  strength = 0;
  if (!hit)
    return weight * sky;

  float3 normal = hit.normal(), colour = {0.9, 0.25, 0.05};
  origin = hit.position();
  direction = reflect(direction, normal);
  if (hit.shape() == Floor) {
    int2 tile = floor(origin.xz);
    colour = (tile.x + tile.y) & 1 ? 0.7 : 0.15;
  } else if (hit.shape() == Ball) {
    colour = 0.05;
    strength = 0.8 * weight;
  }

  Search<RAY_FLAG_ACCEPT_FIRST_HIT_AND_END_SEARCH> shadow(origin, sun);
  colour *= 0.2 + (shadow ? 0 : 0.8 * saturate(dot(normal, sun)));
  return weight * lerp(sky, colour, exp(-0.004 * dot(origin, origin)));
}

[numthreads(8, 8, 1)]
void main(uint2 pixel : SV_DispatchThreadID) {
  float2 view = (pixel + 0.5 - float2(96, 48)) / 170;
  float3 origin = {0, 1.6, -5.5};
  float3 direction = normalize(float3(view.x, -view.y - 0.14, 1));
  float3 sum = 0;
  for (float strength = 1; strength > 0.1;)
    sum += bounce(origin, direction, strength);
  Picture[pixel] = float4(sqrt(sum), 1);
}
