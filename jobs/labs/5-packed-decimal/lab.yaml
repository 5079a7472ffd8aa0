title: Packed decimal and ED
reference: solution.asm
expect: { forbids: [CVB] }
cases:
  - { name: whole cents, input: whole.txt, points: 4 }
  - { name: rounding, input: rounding.txt, points: 3 }
  - { name: less than a dollar, input: small.txt, points: 3 }
