#include "nested\deep.hlsli"
#define FOUND 20
