// Three spheres on a chequered floor, traced with references.

struct Ray { float3 origin, direction; };
struct Sphere { float3 centre; float radius; float3 colour; };

static const float3 sun = {-0.48, 0.8, -0.36};
static const Sphere spheres[] = {
    {{0, 1, 0}, 1, {0.9, 0.1, 0.05}},
    {{-1.9, 0.6, -0.4}, 0.6, {0.05, 0.3, 0.9}},
    {{1.7, 0.5, -0.9}, 0.5, {0.9, 0.7, 0.1}}};

// How far the ray goes before it meets the sphere.
float reach(const Ray &ray, const Sphere &sphere) {
  float3 to = sphere.centre - ray.origin;
  float along = dot(to, ray.direction);
  float inside = sphere.radius * sphere.radius - dot(to, to) + along * along;
  return inside > 0 && along > 0 ? along - sqrt(inside) : 1e9;
}

const Sphere &nearer(const Ray &ray, const Sphere &a, const Sphere &b) {
  return reach(ray, a) < reach(ray, b) ? a : b;
}

const Sphere &nearest(const Ray &ray) {
  return nearer(ray, nearer(ray, spheres[0], spheres[1]), spheres[2]);
}

// Moves the ray to the next surface, and gives the light that leaves it there.
float3 bounce(Ray &ray, float &strength) {
  const Sphere &sphere = nearest(ray);
  float toFloor = ray.direction.y < 0 ? -ray.origin.y / ray.direction.y : 1e9;
  float travelled = min(toFloor, reach(ray, sphere));
  float3 sky = strength * lerp(float3(0.7, 0.8, 0.9), float3(0.1, 0.3, 0.8),
                               saturate(4 * ray.direction.y));
  if (travelled > 100) {
    strength = 0;
    return sky;
  }

  ray.origin += (travelled - 1e-3) * ray.direction;
  float3 normal = normalize(ray.origin - sphere.centre), colour = sphere.colour;
  if (travelled == toFloor) {
    int2 tile = floor(ray.origin.xz);
    normal = float3(0, 1, 0);
    colour = (tile.x + tile.y) & 1 ? 0.7 : 0.15;
  }
  ray.direction = reflect(ray.direction, normal);

  Ray toSun = {ray.origin, sun};
  bool lit = reach(toSun, nearest(toSun)) > 100;
  colour *= strength * (0.15 + 0.7 * lit * saturate(dot(normal, sun)));
  float clear = exp(-0.002 * travelled * travelled);
  strength *= 0.15 * clear;
  return lerp(sky, colour, clear);
}

// One triangle covers the picture.
float4 vertexMain(uint id : SV_VertexID, out float2 view : VIEW) : SV_Position {
  float2 corner = 4 * float2(id & 1, id >> 1) - 1;
  view = corner * float2(0.6, -0.3);
  return float4(corner, 0, 1);
}

float4 pixelMain(float2 view : VIEW) : SV_Target {
  float3 sum = 0;
  for (uint i = 0; i < 4; ++i) {
    float2 within = view + 0.00125 * float2(i & 1, i >> 1);
    Ray ray = {0, 1.5, -5.5, normalize(float3(within.x, within.y - 0.12, 1))};
    for (float strength = 1; strength > 0.01;)
      sum += bounce(ray, strength);
  }
  return float4(sqrt(sum / 4), 1);
}
