package org.monge.internal.verify;

/** Tells why a certificate does not prove its verdict. The message is for the user. */
final class Flaw extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Flaw(String reason) {
    super(reason, null, false, false);
  }

  String reason() {
    return String.valueOf(getMessage());
  }
}
