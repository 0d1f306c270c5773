title: Continuous beam of five spans
beam: {length: 20 m, E: 200 GPa, I: 80e6 mm^4}
supports:
  - {type: pin, at: 0}
  - {type: roller, at: 4 m}
  - {type: roller, at: 8 m}
  - {type: roller, at: 12 m}
  - {type: roller, at: 16 m}
  - {type: roller, at: 20 m}
loads:
  - {type: distributed, value: 10 kN/m}
  - {type: point, at: 10 m, value: 40 kN}
find: [reactions, max moment, deflection at 10 m]
