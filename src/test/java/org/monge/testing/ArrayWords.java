package org.monge.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.monge.array.CostArray;
import org.monge.internal.array.Encoding;

/** Reads back the integers of an array. */
public final class ArrayWords {
  private ArrayWords() {}

  public static long[] of(CostArray array) {
    assertThat(array.source().encoding()).isEqualTo(new Encoding.Scaled(0));
    long[] words = new long[array.shape().cells()];
    array.source().open().words(0, words.length, words);
    return words;
  }
}
