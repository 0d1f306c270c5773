title: One beam, three methods
beam: {length: 6 m, E: 200 GPa, I: 50e6 mm^4}
points: {C: 3 m}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: 6 m}
loads:
  - {type: uniform, from: A, to: B, value: 8 kN/m}
method: [moment-area, virtual-work, numerical]
integrals: table
stations: 6
find: [deflection at C]
