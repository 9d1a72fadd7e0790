package org.monge.internal.run;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Starts the hash that binds certificates, checkpoints and sweep rows to their input. */
public final class Sha256 {
  private Sha256() {}

  public static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
