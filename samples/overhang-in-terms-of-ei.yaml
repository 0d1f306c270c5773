title: Overhanging beam, in terms of EI
beam: {length: 15 ft}
points: {C: 0}
supports:
  - {name: A, type: pin, at: 6 ft}
  - {name: B, type: roller, at: 15 ft}
loads:
  - {type: distributed, from: C, to: A, value: 8 kip/ft}
  - {type: distributed, from: A, to: B, start: 8 kip/ft, end: 0}
find: [reactions, slope at A, deflection at C]
