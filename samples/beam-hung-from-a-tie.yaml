title: Beam hung from a tie
frame:
  E: 200 GPa
  I: 24e6 mm^4
  joints: {A: [0, 0], B: [2.4 m, 0], C: [3.6 m, 0], D: [0, 1.8 m]}
  members: [AB, BC, {between: [B, D], type: bar, A: 150 mm^2}]
supports:
  - {type: pin, at: A}
  - {type: pin, at: D}
loads:
  - {type: distributed, member: [AB, BC], value: 5 kN/m}
find: [force in BD, vertical displacement at C]
