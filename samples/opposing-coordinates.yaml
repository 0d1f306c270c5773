title: Two coordinates that run towards each other
beam: {length: 9 m, E: 200 GPa, I: 5e8 mm^4}
points: {C: 0, D: 6 m}
supports:
  - {name: B, type: roller, at: 3 m}
  - {name: A, type: pin, at: 9 m}
loads:
  - {type: point, at: C, value: 60 kN}
method: piecewise
coordinates:
  - {from: C, to: B}
  - {from: A, to: B}
find: [deflection at C, deflection at D, slope at A, max upward deflection]
