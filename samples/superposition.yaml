title: An overhanging beam by superposition
beam: {length: 8 m, E: 200 GPa, I: 80e6 mm^4}
points: {D: 3 m, C: 8 m}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: 6 m}
loads:
  - {type: uniform, from: A, to: B, value: 5 kN/m}
  - {type: point, at: C, value: 10 kN}
method: superposition
find: [slope at A, deflection at D, deflection at C]
