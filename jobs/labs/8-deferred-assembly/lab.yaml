title: Deferred assembly
cases:
  - name: Phase II has its symbols
    points: 6
    to: PHASE2
    expect:
      files:
        intermediate: { matches: ["MVC", "position \\d+: LINE"] }
        object: { matches: ["TXT"] }
  - { name: the program prints, points: 4, expect: { print: [TUESDAY] } }
