title: A hash table
reference: solution.asm
expect: { requires: [DSECT] }
cases:
  - { name: every part at home, input: apart.txt, points: 4 }
  - { name: collisions, input: collisions.txt, points: 3 }
  - { name: round the end, input: round.txt, points: 3 }
