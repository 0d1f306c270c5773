title: Compound beam with a hinge
beam: {length: 3L, hinges: [B]}
points: {B: L}
supports:
  - {name: A, type: fixed, at: 0}
  - {name: C, type: roller, at: 3L}
loads:
  - {type: point, at: 2L, value: P}
find: [reactions, deflection at B, slope at B, max deflection]
