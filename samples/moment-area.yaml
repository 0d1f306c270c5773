title: An off-centre load by moment-area
beam: {length: 9 m, E: 200 GPa, I: 60e6 mm^4}
points: {C: 6 m}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: 9 m}
loads:
  - {type: point, at: C, value: 12 kN}
method: moment-area
find: [slope at A, deflection at C, max deflection]
