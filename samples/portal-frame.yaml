title: Portal frame with pinned feet
frame:
  E: 200 GPa
  I: 120e6 mm^4
  joints: {A: [0, 0], B: [0, 4 m], C: [6 m, 4 m], D: [6 m, 0]}
  members: [AB, {between: [B, C], I: 2 I}, CD]
supports:
  - {type: pin, at: A}
  - {type: pin, at: D}
loads:
  - {type: point, at: B, value: 15 kN, direction: right}
  - {type: distributed, member: BC, value: 12 kN/m}
find: [reactions, horizontal displacement at B]
