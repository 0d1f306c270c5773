title: A load anywhere on a simple span
beam: {length: L}
supports:
  - {name: A, type: pin, at: 0}
  - {name: B, type: roller, at: L}
loads:
  - {type: point, at: a, value: P}
find: [max deflection]
