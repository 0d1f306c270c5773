title: Simple span under a triangular load
beam: {length: L}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: L}
loads:
  - {type: distributed, start: 0, end: w0}
find: [reactions, elastic curve, slope at A, max deflection]
method: double-integration
