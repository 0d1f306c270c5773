title: Bending, axial force and shear in a frame
frame:
  E: 200 GPa
  G: 77 GPa
  I: 45e6 mm^4
  A: 6000 mm^2
  shear_factor: 1.2
  effects: [bending, axial, shear]
  joints: {A: [0, 0], B: [1.5 m, 2 m], C: [4.5 m, 2 m]}
  members: [AB, BC]
supports:
  - {type: pin, at: A}
  - {type: roller, at: C}
loads:
  - {type: distributed, member: AB, value: 8 kN/m}
  - {type: point, member: BC, at: 1 m, value: 27 kN}
find: [horizontal displacement at C]
