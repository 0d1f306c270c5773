title: Stepped beam
beam:
  length: 12 m
  segments: [{from: 3 m, to: 9 m, I: 2 I}]
points: {C: 6 m}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: 12 m}
loads:
  - {type: point, at: C, value: 150 kN}
find: [slope at A, deflection at C]
