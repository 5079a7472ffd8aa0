title: An external subroutine
reference: solution.asm
driver: driver.asm
cases:
  - { name: ordinary pairs, input: pairs.txt, points: 5 }
  - { name: zeros, input: zeros.txt, points: 3 }
  - { name: large numbers quickly, input: large.txt, points: 2, expect: { maxInstructions: 1000 } }
