title: A stepped cantilever by virtual work
beam:
  length: 5 m
  segments: [{from: 0, to: 3 m, I: 2 I}]
points: {B: 3 m, C: 5 m}
supports:
  - {name: A, type: fixed, at: 0}
loads:
  - {type: uniform, from: A, to: B, value: 4 kN/m}
  - {type: point, at: C, value: 6 kN}
method: virtual-work
find: [deflection at C, slope at C]
