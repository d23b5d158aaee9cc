// RUN: %validate-shader %s
// targets: spirv

struct Base { int a; };
struct Derived : Base { int b; };
struct Incomplete;
struct Holder { Texture2D texture; };

vk::BufferPointer<Derived, 8> derived;
vk::BufferPointer<int, 12> odd;
vk::BufferPointer<Incomplete> incomplete;
vk::BufferPointer<Holder> holder;
uint64_t address;

[numthreads(1, 1, 1)]
void main(uint index : SV_GroupIndex) {
  vk::static_pointer_cast<Base, 4>(derived).Get().a = 1;
  vk::static_pointer_cast<Base, 16>(derived).Get().a = 1; // error
  vk::static_pointer_cast<float>(derived).Get() = 1;      // error
  odd.Get() = 1;                                          // error
  (void)incomplete.Get();                                 // error
  (void)holder.Get();                                     // error
  vk::RawBufferStore(address, 1, index);                  // error
  vk::RawBufferStore(address, 1, -16);                    // error
}
