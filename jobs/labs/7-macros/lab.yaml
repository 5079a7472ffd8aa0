title: A macro
expect: { requires: [MAX] }
cases:
  - { name: one word, points: 2, expect: { registers: { R2: -5 } } }
  - { name: two words, points: 4, expect: { registers: { R3: 12 } } }
  - { name: four words, points: 4, expect: { registers: { R4: 13 } } }
