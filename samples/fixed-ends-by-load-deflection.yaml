title: Fixed ends, by four integrations
beam: {length: 8 m, E: 200 GPa, I: 120e6 mm^4}
points: {C: 3 m}
supports:
  - {name: A, type: fixed, at: 0}
  - {name: B, type: fixed, at: 8 m}
loads:
  - {type: point, at: C, value: 50 kN}
method: load-deflection
find: [reactions, deflection at C]
