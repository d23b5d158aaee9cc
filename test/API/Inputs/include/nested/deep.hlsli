#define DEEP 3
