// RUN: %verify %s
void dropped(out int A); // expected-note {{previous declaration}}
void dropped(int &A) {} // expected-error {{lacks the modifier that it has}}
void added(int &A); // expected-note {{previous declaration}}
void added(inout int A) {} // expected-error {{has a modifier that it lacks}}
void same(in int A);
void same(int A) {}
