title: Assignment 6, deflections of beams
course: Mechanics of Materials
date: Due in week 9
instructions: Show your working, and give each deflection with its direction.
problems:
  - {file: ../triangular-load-in-symbols.yaml, marks: 10}
  - {file: ../point-and-triangular-load.yaml, marks: 10}
  - {file: ../overhang-in-terms-of-ei.yaml, marks: 8}
  - title: Propped cantilever with a central load
    marks: 12
    beam: {length: L}
    points: {C: L/2}
    supports:
      - {name: A, type: fixed, at: 0}
      - {name: B, type: roller, at: L}
    loads:
      - {type: point, at: C, value: P}
    find: [reactions, deflection at C]
