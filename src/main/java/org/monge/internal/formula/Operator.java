package org.monge.internal.formula;

/** Lists what a term can do. A comparison gives 1 if it holds, and otherwise 0. */
enum Operator {
  /** This gives the cell's index on one axis. */
  INDEX,
  /** This gives an entry of some data. A constant is data with no axes. */
  LOOK_UP,
  NEGATE,
  ABS,
  ADD,
  MULTIPLY,
  POWER,
  /** This rounds the quotient down. */
  DIVIDE,
  /** The remainder has the sign of the divisor. */
  REMAINDER,
  MIN,
  MAX,
  LESS,
  LESS_OR_EQUAL,
  EQUAL,
  UNEQUAL,
  /** This works out its second part if the first is not 0, and otherwise its third. */
  IF
}
