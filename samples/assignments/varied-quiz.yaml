title: Quiz 3
course: Mechanics of Materials
paper: letter
problems:
  - title: Off-centre load
    marks: 10
    beam: {length: L, E: 200 GPa, I: 65e6 mm^4}
    points: {C: a}
    supports:
      - {name: A, type: pin, at: 0}
      - {name: B, type: roller, at: L}
    loads:
      - {type: point, at: C, value: P}
    find: [reactions, deflection at C]
    vary:
      L: [5 m, 6 m, 8 m]
      a: {from: 1 m, to: 4 m, step: 0.5 m}
      P: {from: 10 kN, to: 40 kN, step: 5 kN}
    require: [abs(max deflection) < L/300, a != L/2]
