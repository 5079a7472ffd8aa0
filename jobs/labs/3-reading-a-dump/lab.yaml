title: Reading a dump
reference: solution.asm
cases:
  - { name: the program is mended, points: 4 }
  - { name: the failing instruction, points: 3, expect: { storage: { FAILED: reference } } }
  - { name: the interruption code, points: 3, expect: { storage: { CODE: reference } } }
