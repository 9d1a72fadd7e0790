package org.monge.internal.format.npy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.internal.format.io.Excerpt;

/**
 * Holds the header of a NumPy file, of version 1 to 3.
 *
 * @param type NumPy's type string, such as {@code <f8}, or {@code [} for a record
 * @param length the bytes before the data
 */
public record NpyHeader(String type, boolean fortran, List<Long> sizes, long length) {
  public static final String MAGIC = "\u0093NUMPY";
  private static final int MOST_BYTES = 1 << 20;

  public static NpyHeader read(InputStream in) throws IOException {
    if (!MAGIC.equals(new String(in.readNBytes(MAGIC.length()), StandardCharsets.ISO_8859_1))) {
      throw new BadInputException("it does not start as a .npy file does");
    }
    int version = take(in, 2)[0];
    if (version < 1 || version > 3) {
      throw new BadInputException("it has .npy version " + version + "; 1 to 3 are known");
    }
    byte[] count = take(in, version == 1 ? 2 : 4);
    long length = 0;
    for (int i = 0; i < count.length; i++) {
      length |= (count[i] & 0xffL) << (8 * i);
    }
    if (length > MOST_BYTES) {
      throw new BadInputException("the .npy header is past the limit of " + MOST_BYTES + " bytes");
    }
    String text = new String(take(in, (int) length), StandardCharsets.UTF_8).replace('"', '\'');
    String order = valueOf(text, "fortran_order");
    if (!order.startsWith("True") && !order.startsWith("False")) {
      throw damaged("fortran_order");
    }
    return new NpyHeader(
        type(valueOf(text, "descr")),
        order.startsWith("True"),
        sizes(valueOf(text, "shape")),
        MAGIC.length() + 2 + count.length + length);
  }

  private static byte[] take(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new BadInputException(
          "it is cut short in the .npy header, which lacks "
              + Excerpt.count(length - bytes.length, "byte"));
    }
    return bytes;
  }

  /**
   * Returns the text from a key's value on. The last match wins, as a record's fields come first.
   */
  private static String valueOf(String text, String key) {
    int at = text.lastIndexOf("'" + key + "'");
    String rest = at < 0 ? "" : text.substring(at + key.length() + 2).stripLeading();
    if (!rest.startsWith(":")) {
      throw damaged(key);
    }
    return rest.substring(1).stripLeading();
  }

  private static String type(String value) {
    if (value.startsWith("[")) {
      return "[";
    }
    int end = value.indexOf('\'', 1);
    if (!value.startsWith("'") || end < 2) {
      throw damaged("descr");
    }
    return value.substring(1, end);
  }

  private static List<Long> sizes(String value) {
    int end = value.indexOf(')');
    if (!value.startsWith("(") || end < 0) {
      throw damaged("shape");
    }
    List<Long> sizes = new ArrayList<>();
    for (String part : value.substring(1, end).split(",", -1)) {
      // Python 2 wrote a long as 2L.
      String digits = part.replace('L', ' ').strip();
      try {
        if (!digits.isEmpty()) {
          sizes.add(Long.parseLong(digits));
        }
      } catch (NumberFormatException e) {
        throw damaged("shape");
      }
    }
    return sizes;
  }

  private static BadInputException damaged(String key) {
    return new BadInputException("the .npy header has no valid '" + key + "'");
  }
}
