title: Sum of cards
reference: solution.asm
cases:
  - { name: three numbers, input: three.txt, points: 4 }
  - { name: no cards, input: empty.txt, points: 3 }
  - { name: negative numbers, input: negative.txt, points: 3, hidden: true }
