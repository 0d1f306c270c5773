title: Three-hinged frame, in symbols
frame:
  joints: {A: [0, 0], B: [0, h], C: [L/2, h], D: [L, h], E: [L, 0]}
  members: [AB, BC, CD, DE]
  hinges: [C]
supports:
  - {type: pin, at: A}
  - {type: pin, at: E}
loads:
  - {type: distributed, member: [BC, CD], value: w}
find: [reactions, vertical displacement at C]
