title: Springs and a settling support
beam: {length: 10 m, EI: 40000 kN*m^2}
supports:
  - {name: A, type: pin, at: 0, k_rotation: 20000 kN*m/rad}
  - {name: B, type: spring, at: 5 m, k: 4000 kN/m}
  - {name: C, type: roller, at: 10 m, settlement: 8 mm}
loads:
  - {type: distributed, value: 12 kN/m}
find: [reactions, deflection at B]
