# A problem in symbols. Solve it with:  solvesteps solve THIS_FILE
title: Two equal loads on a simple span

beam: {length: L}           # with no E and I, the answers are in terms of EI

supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: L}

loads:                      # every symbol is positive; letters run together are a product: wL^2/8
  - {type: point, at: a, value: P}
  - {type: point, at: L - a, value: P}

assume: [a < L/2]           # says which position comes first

# To work in symbols and substitute numbers afterwards:
# values: {L: 6 m, a: 2 m, P: 15 kN, E: 200 GPa, I: 65e6 mm^4}

find: [reactions, slope at A, max deflection]
