title: Shear and moment by the method of sections
beam: {length: 7.5 m}
points: {C: 4 m}
supports:
  - {name: A, type: pin, at: 1.5 m}
  - {name: B, type: roller, at: 7.5 m}
loads:
  - {type: distributed, from: 0, to: A, start: 0, end: 8 kN/m}
  - {type: distributed, from: A, to: B, value: 8 kN/m}
find: [reactions, shear function, moment function, shear at A, moment at C, max moment, inflection points]
