package org.monge.internal.generate;

import java.util.Optional;
import org.monge.array.Shape;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.EntrySummary;

/** Gives the entries of a generated array, with the hash of the recipe that defines them. */
record DefinedSource(CostSource costs, String hash) implements CostSource {
  @Override
  public Optional<String> definition() {
    return Optional.of(hash);
  }

  @Override
  public Reader open() {
    return costs.open();
  }

  @Override
  public Shape shape() {
    return costs.shape();
  }

  @Override
  public boolean needsSurvey() {
    return false;
  }

  @Override
  public Encoding encoding() {
    return costs.encoding();
  }

  @Override
  public CostSource stored() {
    return costs.stored();
  }

  @Override
  public EntrySummary summary() {
    return costs.summary();
  }
}
