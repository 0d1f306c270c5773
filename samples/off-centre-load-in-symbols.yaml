title: Simple span with an off-centre load
beam: {length: L}
points: {C: L - b}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: L}
loads:
  - {type: point, at: C, value: P}
assume: [b < L/2]
find: [reactions, deflection at C, max deflection]
