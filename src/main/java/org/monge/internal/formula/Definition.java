package org.monge.internal.formula;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.monge.array.Shape;
import org.monge.internal.run.Sha256;

/**
 * Hashes a formula in its canonical form, which docs/certificates.md defines. Spacing, names and
 * the place where data lies play no part. Certificates are bound to this, so it must never change.
 */
final class Definition {
  private final MessageDigest digest = Sha256.start();

  /** This numbers the tables in the order of their first use. */
  private final Map<Data, Integer> tables = new HashMap<>();

  private Definition() {}

  static String hash(Term term, Shape shape) {
    Definition definition = new Definition();
    definition.put(shape);
    definition.write(term);
    return HexFormat.of().formatHex(definition.digest.digest());
  }

  private void write(Term term) {
    put(term.operator().name().toLowerCase(Locale.ROOT));
    Data data = term.data();
    if (term.operator() == Operator.INDEX) {
      put(term.axis());
    } else if (data != null) {
      write(data);
    }
    term.parts().forEach(this::write);
  }

  private void write(Data data) {
    Integer known = data.axes() == 0 ? null : tables.putIfAbsent(data, tables.size());
    if (known != null) {
      put("#" + known);
      return;
    }
    put(data.axes());
    long count = 1;
    for (int k = 0; k < data.axes(); k++) {
      put(data.size(k));
      count *= data.size(k);
    }
    for (long entry = 0; entry < count; entry++) {
      put(Interpreter.asCost(data.value(entry)));
    }
  }

  private void put(Object word) {
    digest.update((word + " ").getBytes(StandardCharsets.US_ASCII));
  }
}
