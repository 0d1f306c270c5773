title: Timber cantilever with a couple
beam:
  length: 2.4 m
  E: 11 GPa
  section: {shape: rectangle, width: 100 mm, height: 250 mm}
points: {A: 0, B: 1.2 m}
supports:
  - {name: C, type: fixed, at: 2.4 m}
loads:
  - {type: distributed, from: A, to: B, start: 1.5 kN/m, end: 3 kN/m}
  - {type: moment, at: B, value: 2 kN*m, direction: cw}
find: [reactions, slope at A, max deflection]
