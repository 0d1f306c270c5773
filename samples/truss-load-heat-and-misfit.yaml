title: Truss under load, heat and a misfit
statement: >
  The top chord BC of the steel truss is warmed by 35 K, and the diagonal CF was made 4 mm too short.
  Determine the member forces, and the vertical displacement of E.
truss:
  E: 200 GPa
  A: 1200 mm^2
  joints: {A: [0, 0], F: [4 m, 0], E: [8 m, 0], D: [12 m, 0], B: [4 m, 3 m], C: [8 m, 3 m]}
  members: [AF, FE, ED, AB, {between: [B, C], A: 1600 mm^2}, CD, BF, CE, CF]
supports:
  - {type: pin, at: A}
  - {type: roller, at: D}
loads:
  - {type: point, at: F, value: 45 kN}
  - {type: point, at: C, value: 24 kN, direction: right}
  - {type: temperature, member: BC, change: 35 K, alpha: 12e-6 /K}
  - {type: misfit, member: CF, value: -4 mm}
find: [member forces, vertical displacement at E]
