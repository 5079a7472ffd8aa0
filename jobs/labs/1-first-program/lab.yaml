title: A first program
cases:
  - { name: assembles without warnings, points: 2, expect: { clean: true } }
  - { name: one record, points: 3, expect: { registers: { R2: 560 } } }
  - { name: the whole tape, points: 5, expect: { storage: { TOTAL: 1120000 } } }
