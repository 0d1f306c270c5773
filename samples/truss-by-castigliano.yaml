title: Wall bracket
truss:
  E: 29000 ksi
  A: 1.5 in^2
  joints: {A: [0, 0], B: [8 ft, 0], C: [16 ft, 0], D: [8 ft, 6 ft], E: [0, 6 ft]}
  members: [AB, BC, CD, DE, AD, BD]
supports:
  - {type: pin, at: A}
  - {type: pin, at: E}
loads:
  - {type: point, at: C, value: 6 kip}
find: [vertical displacement at C]
method: castigliano
