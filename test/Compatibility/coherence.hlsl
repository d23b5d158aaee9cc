// A copy of a resource cannot gain or lose `globallycoherent`.
// RUN: %verify %s

typedef RWStructuredBuffer<uint> Words;
typedef globallycoherent RWStructuredBuffer<uint> CoherentWords;
Words Plain;
globallycoherent Words Coherent, Several[2];
struct Holder { CoherentWords Inside; };

void takePlain(Words B);
void takeCoherent(globallycoherent Words B);
template <typename T> void takeAny(T B) {}
Words fromHeap(uint I) { return ResourceDescriptorHeap[I]; }
Words lose() { return Coherent; } // expected-warning {{loses 'globallycoherent'}}
globallycoherent Words keep() { return Several[1]; }

void copies() {
  globallycoherent Words A = fromHeap(7); // expected-warning {{adds 'globallycoherent'}}
  Words B = keep();                       // expected-warning {{loses}}
  takePlain(Several[0]);                  // expected-warning {{loses}}
  takeCoherent(Plain);                    // expected-warning {{adds}}
  Holder H;
  H.Inside = Plain;                       // expected-warning {{adds}}

  Words Two[2];
  Two = Several;                          // expected-warning {{loses}}

  H.Inside = Coherent;
  CoherentWords C = ResourceDescriptorHeap[1];
  auto D = Coherent;
  takeCoherent(ResourceDescriptorHeap[2]);
  takeCoherent(H.Inside);
  takePlain(Plain);
  takeAny(Coherent);
  Coherent[0] = 1;
}
