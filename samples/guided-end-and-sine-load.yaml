title: Guided end under a sine load
beam: {length: L}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: guided, at: L}
loads:
  - {type: distributed, value: w0 sin(pi x/(2L))}
find: [reactions, elastic curve, max deflection]
