# Several problems in one document.
#   solvesteps solve THIS_FILE --detail sheet -o sheet.pdf     the problems alone; also key, answers and full
#   solvesteps variants THIS_FILE --count 30 -o class          a sheet and a key for each student
title: Assignment 1
course: Mechanics of Materials      # optional, as are instructor, date and instructions
paper: a4                           # or letter
notation: hibbeler                  # shigley, beer, gere, crandall or german

problems:
  # - other-problem.yaml            # a path from this file's folder
  - title: Cantilever
    marks: 10
    beam: {length: L, E: 200 GPa, I: 65e6 mm^4}
    points: {B: L}
    supports:
      - {name: A, type: fixed, at: 0}
    loads:
      - {type: point, at: B, value: P}
    find: [reactions, deflection at B]
    vary:                           # drawn for each student; write `values` instead for one set of numbers
      L: [2 m, 2.5 m, 3 m]
      P: {from: 5 kN, to: 20 kN, step: 1 kN}
    require: [abs(max deflection) < L/200]
