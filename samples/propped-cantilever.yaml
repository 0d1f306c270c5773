title: Propped cantilever under a uniform load
beam: {length: L}
supports:
  - {name: A, type: fixed, at: 0}
  - {name: B, type: roller, at: L}
loads:
  - {type: distributed, value: w}
find: [reactions, elastic curve, max deflection, max moment]
