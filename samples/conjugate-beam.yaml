title: A hinged beam by the conjugate beam
beam: {length: 10 m, E: 200 GPa, I: 100e6 mm^4, hinges: [B]}
points: {B: 4 m, D: 7 m}
supports:
  - {name: A, type: fixed, at: 0}
  - {name: C, type: roller, at: 10 m}
loads:
  - {type: point, at: D, value: 20 kN}
method: conjugate-beam
find: [deflection at B, slope at B, deflection at D]
