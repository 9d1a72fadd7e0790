package org.monge.internal.certificate;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.monge.array.Semigroup;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Entries;
import org.monge.internal.run.Sha256;

/**
 * Computes the SHA-256 of an array's shape and exact values, however the values are stored.
 *
 * <p>A number other than zero is m·2^a·5^b for just one m that is coprime to 10. Decimals and
 * binary floats both reach that form without big numbers, which keeps the hash to nanoseconds an
 * entry.
 */
public final class ValueHash {
  private static final BigInteger FIVE = BigInteger.valueOf(5);

  private final MessageDigest digest = Sha256.start();
  private final byte[] buffer = new byte[1 << 13];
  private int used;

  private ValueHash() {}

  /** Returns the hash in lower-case hexadecimal. Index names play no part. */
  public static String of(CostSource array) {

    ValueHash hash = new ValueHash();
    Entries entries = array.entries();
    if (array.encoding() instanceof Encoding.UserValues custom) {
      hash.values(entries, custom.semigroup());
    } else {
      hash.integer(array.shape().axes());
      for (int size : array.shape().sizes()) {
        hash.integer(size);
      }
      for (long i = 0; i < entries.size(); i++) {
        hash.entry(entries, i);
      }
    }
    hash.flush();
    return HexFormat.of().formatHex(hash.digest.digest());
  }

  /** Hashes a semigroup's values in its own encoding. Only a checkpoint is bound to such a hash. */
  private void values(Entries entries, Semigroup<Object> semigroup) {
    for (long i = 0; i < entries.size(); i++) {
      byte[] bytes = semigroup.encode(entries.reader().value(i));
      digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
      digest.update(bytes);
    }
  }

  private void entry(Entries entries, long i) {
    int infinity = entries.infinity(i);
    if (infinity != 0) {
      triple(0, infinity, 0);
    } else if (entries.encoding() instanceof Encoding.Scaled scaled) {
      number(entries.reader().word(i), -scaled.scale(), -scaled.scale());
    } else if (entries.encoding() instanceof Encoding.Binary) {
      double value = entries.binary(i);
      int exponent = Math.max(Math.getExponent(value), Double.MIN_EXPONENT) - 52;
      number((long) Math.scalb(value, -exponent), exponent, 0);
    } else {
      number(entries.decimal(i));
    }
  }

  private void number(long factor, int twos, int fives) {
    if (factor == 0) {
      triple(0, 0, 0);
      return;
    }
    int zeros = Long.numberOfTrailingZeros(factor);
    long odd = factor >> zeros;
    while (odd % 5 == 0) {
      odd /= 5;
      fives++;
    }
    triple(odd, twos + zeros, fives);
  }

  private void number(BigDecimal value) {
    BigInteger factor = value.unscaledValue();
    if (factor.bitLength() < Long.SIZE) {
      number(factor.longValue(), -value.scale(), -value.scale());
      return;
    }
    int zeros = factor.getLowestSetBit();
    int fives = -value.scale();
    BigInteger odd = factor.shiftRight(zeros);
    while (odd.mod(FIVE).signum() == 0) {
      odd = odd.divide(FIVE);
      fives++;
    }
    BigInteger rest = odd.signum() < 0 ? odd.shiftLeft(1).not() : odd.shiftLeft(1);
    for (; rest.bitLength() > 7; rest = rest.shiftRight(7)) {
      put(rest.intValue() | 0x80);
    }
    put(rest.intValue());
    integer(zeros - value.scale());
    integer(fives);
  }

  private void triple(long factor, int twos, int fives) {
    integer(factor);
    integer(twos);
    integer(fives);
  }

  /** Writes the sign in the lowest bit (zigzag coding), and then 7 bits a byte, low bits first. */
  private void integer(long value) {
    long rest = (value << 1) ^ (value >> 63);
    for (; rest >>> 7 != 0; rest >>>= 7) {
      put((int) rest | 0x80);
    }
    put((int) rest);
  }

  private void put(int lowByte) {
    if (used == buffer.length) {
      flush();
    }
    buffer[used++] = (byte) lowByte;
  }

  private void flush() {
    digest.update(buffer, 0, used);
    used = 0;
  }
}
