title: Point load and triangular load
statement: Determine the reactions, the slope at A and the maximum deflection of the steel beam.
beam: {length: 6 m, E: 200 GPa, I: 65e6 mm^4}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: 6 m}
loads:
  - {type: point, at: 1.5 m, value: 20 kN}
  - {type: distributed, from: 3 m, to: B, start: 15 kN/m, end: 0}
find: [reactions, slope at A, max deflection]
