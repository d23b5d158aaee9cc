// RUN: %verify %s

int chain(int x) {
  if (int first = x)
    return first;
  else if (x > 1)
    return first;
  else if (int second = x + first)
    return second;
  else if (x > 2)
    int inner = second;
  else if (x > 3)
    if (int first = 2) // Hides the other.
      return first;
    else
      return inner; // expected-error {{undeclared identifier 'inner'}}
  else if (x > 4)
    break; // expected-error {{'break' statement not in loop or switch}}

  while (x < 9)
    if (x == 1)
      x += 2;
    else if (x == 2)
      continue;
    else if (x == 3)
      break;
  return second; // expected-error {{undeclared identifier 'second'}}
}
