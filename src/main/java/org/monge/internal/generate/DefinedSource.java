package org.monge.internal.generate;

import java.util.Optional;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.SourceWrapper;

/** Gives the entries of a generated array, with the hash of the recipe that defines them. */
record DefinedSource(CostSource source, String hash) implements SourceWrapper {
  @Override
  public Optional<String> definition() {
    return Optional.of(hash);
  }
}
