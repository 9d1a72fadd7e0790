package org.monge.internal.array;

import org.jspecify.annotations.Nullable;

/** Is the base of the sources that have to read all entries for their summary, and then keep it. */
public abstract class SurveyedSource implements CostSource {
  private static final long serialVersionUID = 1L;

  private volatile @Nullable EntrySummary summary;

  /** Starts with a summary, or with null if it is not known yet. */
  protected SurveyedSource(@Nullable EntrySummary summary) {
    this.summary = summary;
  }

  @Override
  public final EntrySummary summary() {
    EntrySummary known = summary;
    if (known == null) {
      known = CostSource.super.summary();
      summary = known;
    }
    return known;
  }

  @Override
  public final boolean needsSurvey() {
    return summary == null;
  }

  @Override
  public final void remember(EntrySummary found) {
    summary = found;
  }

  /** Tells whether the entries are known to be finite, without looking at any. */
  protected final boolean isKnownFinite() {
    EntrySummary known = summary;
    return known != null && !known.hasInfinity();
  }
}
