title: A tapered cantilever, numerically
beam: {length: 4 m, E: 200 GPa, I: (1 - x/(8 m))^3 * 40e6 mm^4}
points: {B: 4 m}
supports:
  - {name: A, type: fixed, at: 0}
loads:
  - {type: point, at: B, value: 5 kN}
method: numerical
stations: 10
find: [slope at B, deflection at B]
