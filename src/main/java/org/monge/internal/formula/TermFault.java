package org.monge.internal.formula;

/** Says what is wrong at a place in a formula. {@link Formula} words it for the user. */
final class TermFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** This is the place in the formula's text, from 0. */
  final int at;

  TermFault(int at, String cause) {
    super(cause, null, false, false);
    this.at = at;
  }
}
