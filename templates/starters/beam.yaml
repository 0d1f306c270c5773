# A beam problem. Solve it with:  solvesteps solve THIS_FILE
title: Simple span with two loads
statement: Determine the reactions and the maximum deflection.   # optional

beam:
  length: 6 m               # SI or US units: 20 ft, 29000 ksi, 150 in^4
  E: 200 GPa                # leave out E and I for answers in terms of EI
  I: 65e6 mm^4              # or  section: {shape: rectangle, width: 100 mm, height: 250 mm}

points: {C: 2 m}            # optional names for positions, measured from the left end

supports:                   # pin, roller, fixed, guided or spring
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: 6 m}

loads:                      # forces act down, unless they have  direction: up
  - {type: point, at: C, value: 20 kN}
  - {type: distributed, from: 3 m, to: B, value: 5 kN/m}
  # - {type: distributed, from: A, to: C, start: 0, end: 12 kN/m}
  # - {type: moment, at: B, value: 10 kN*m, direction: cw}

# Also: elastic curve, shear function, moment function, moment at C, shear left of C,
# max moment, max slope, max deflection between A and C, inflection points, shear and moment diagrams
find: [reactions, slope at A, deflection at C, max deflection]

# One method, or a list: singularity, double-integration, piecewise, load-deflection,
# superposition, moment-area, conjugate-beam, virtual-work, castigliano, numerical
method: auto
