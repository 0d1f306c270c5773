title: Partly loaded shaft, with the numbers last
beam: {length: l}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: l}
loads:
  - {type: distributed, from: a, to: l, value: w}
values: {l: 10 in, a: 4 in, w: 100 lb/in, E: 30 Mpsi, I: 0.163 in^4}
find: [reactions, slope at A, max deflection]
