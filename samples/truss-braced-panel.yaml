title: Square panel with both diagonals
truss:
  joints: {A: [0, 0], B: [L, 0], C: [L, L], D: [0, L]}
  members: [AB, BC, CD, DA, AC, BD]
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: point, at: D, value: P, direction: right}
find: [member forces, horizontal displacement at D]
