package org.monge.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monge.internal.array.DecimalBlock;
import org.monge.internal.array.EntryBlock;
import org.monge.internal.array.LongBlock;
import org.monge.internal.format.base.EntryBuffer;
import org.monge.internal.format.base.NumberParser;
import org.monge.internal.format.base.ReadOptions;

class NumberParserTest {
  private static String randomNumber(Random random, int mostDigits, int mostExponent) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(mostDigits); i >= 0; i--) {
      text.append(random.nextInt(3) == 0 ? 0 : random.nextInt(10));
    }
    text.append("0".repeat(random.nextInt(4) == 0 ? random.nextInt(20) : 0));
    if (random.nextBoolean()) {
      text.insert(random.nextInt(text.length() + 1), '.');
    }
    if (random.nextInt(3) == 0) {
      text.append('e').append(random.nextInt(-mostExponent, mostExponent + 1));
    }
    return (random.nextBoolean() ? "-" : "") + text;
  }

  @Test
  void collectedNumbersAreThoseOfBigDecimal() {
    Random random = new Random(1);
    int narrow = 0;
    for (int round = 0; round < 4000; round++) {
      int digits = 1 + random.nextInt(24);
      int exponent = random.nextInt(round % 2 == 0 ? 4 : 30);
      List<String> texts =
          Stream.generate(() -> randomNumber(random, digits, exponent))
              .limit(1 + round % 7)
              .toList();
      NumberParser number = new NumberParser('.');
      EntryBuffer buffer = new EntryBuffer(ReadOptions.DEFAULT);
      texts.forEach(text -> assertThat(buffer.add(number.parse(text), number)).as(text).isTrue());
      EntryBlock entries = buffer.entries(0);
      for (int i = 0; i < texts.size(); i++) {
        assertThat(entries.entries().decimal(i)).as("%s", texts).isEqualByComparingTo(texts.get(i));
      }
      assertThat(entries).as("%s", texts).hasSameClassAs(DecimalBlock.parse(texts));
      narrow += entries instanceof LongBlock ? 1 : 0;
    }
    assertThat(narrow).isBetween(500, 3500);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9223372036854775807",
        "-9223372036854775808",
        "9223372036854775808",
        "1e1099",
        "1e-1100"
      })
  void edgesAreExact(String text) {
    assertThat(Reads.read(text + ",0\n0,0", "").array().source().entries().decimal(0))
        .isEqualByComparingTo(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1e1100",
        "1e-1101",
        "1e99999999999999999999",
        "1234567890123456789012e-999999999"
      })
  void oneDigitMoreIsPastTheLimit(String text) {
    assertThat(new NumberParser('.').parse(text)).isEqualTo(NumberParser.Kind.TOO_LONG);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1e", "e5", ".", "1.2.3", "1,23,4", "--1", "+-1", "(-1)", "0x10", "1/3", "5%", "1 2", "1,",
        "1d2", "12,34.5"
      })
  void nearNumbersAreText(String text) {
    assertThat(new NumberParser(ReadOptions.DETECT).parse(text)).isEqualTo(NumberParser.Kind.TEXT);
  }
}
