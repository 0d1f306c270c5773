title: Rod over the edge of a table
statement: >
  A long rod of weight w per unit length lies on a table, with a length a hanging over the edge C.
  It lifts off the table between B and C, and lies flat to the left of B. Find the lifted length b.
beam: {length: b + a}
supports:
  - {name: B, type: pin, at: 0}
  - {name: C, type: roller, at: b}
loads:
  - {type: distributed, value: w}
solve_for: {symbol: b, such_that: slope at B = 0}
find: [reactions]
