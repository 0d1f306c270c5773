title: A propped cantilever by least work
beam: {length: L}
points: {C: L/2}
supports:
  - {name: A, type: fixed, at: 0}
  - {name: B, type: roller, at: L}
loads:
  - {type: uniform, from: A, to: B, value: w}
method: castigliano
find: [reactions, deflection at C]
