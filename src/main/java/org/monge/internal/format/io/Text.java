package org.monge.internal.format.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monge.array.BadInputException;
import org.monge.internal.run.Storage;

/** Reads a source as characters, in the encoding that its first bytes show. */
public final class Text {

  private static final int HEAD_LINES = 64;
  private static final int HEAD_CHARS = 1 << 20;

  private final ByteSource source;
  private final Charset charset;
  private final int markLength;
  private final boolean guessed;

  private Text(ByteSource source, Charset charset, int markLength, boolean guessed) {
    this.source = source;
    this.charset = charset;
    this.markLength = markLength;
    this.guessed = guessed;
  }

  /**
   * Runs a reading on the text at a location, with faults worded as {@link ByteSource#read} does.
   */
  public static <T> T read(
      Storage storage, String location, @Nullable String encoding, Reading<Text, T> reading) {
    return ByteSource.read(storage, location, source -> read(source, encoding, reading));
  }

  /**
   * Runs a reading, and runs it again in Windows-1252 if the text turns out not to be UTF-8.
   *
   * @param encoding what the user named, which a byte order mark overrides
   */
  public static <T> T read(ByteSource source, @Nullable String encoding, Reading<Text, T> reading)
      throws IOException {
    Text text = of(source, encoding);
    try {
      return reading.from(text);
    } catch (CharacterCodingException e) {
      if (!text.guessed) {
        throw new BadInputException(
            "it is not valid " + text.charset + " text; it may be damaged or cut short", e);
      }
      return reading.from(new Text(source, Charset.forName("windows-1252"), 0, true));
    }
  }

  private static Text of(ByteSource source, @Nullable String encoding) throws IOException {
    String head = source.head(512);
    if (head.startsWith("\u00ef\u00bb\u00bf")) {
      return new Text(source, StandardCharsets.UTF_8, 3, false);
    }
    if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
      return new Text(source, Charset.forName("UTF-32"), 0, false);
    }
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
      return new Text(source, StandardCharsets.UTF_16, 0, false);
    }

    if (encoding != null) {
      return new Text(source, Charset.forName(encoding), 0, false);
    }
    // Digits and separators in UTF-16 have a zero in every other byte.
    int[] zeros = new int[2];
    int controls = 0;
    for (int i = 0; i < head.length(); i++) {
      char c = head.charAt(i);
      zeros[i % 2] += c == 0 ? 1 : 0;
      controls += c < '\t' || (c > '\r' && c < 0x1a) ? 1 : 0;
    }
    int most = Math.max(zeros[0], zeros[1]);
    if (most * 5 > head.length() && Math.min(zeros[0], zeros[1]) * 8 < most) {
      Charset order = zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
      return new Text(source, order, 0, false);
    }
    if (controls > 2 && controls * 20 > head.length()) {
      throw new BadInputException(
          "it is binary data of no known format; save it as .npy, CSV, JSON or dense text");
    }
    return new Text(source, StandardCharsets.UTF_8, 0, true);
  }

  public Reader open() throws IOException {
    InputStream in = source.open();
    try {
      in.readNBytes(new byte[markLength], 0, markLength);
    } catch (IOException e) {
      in.close();
      throw e;
    }
    return isFallback()
        ? new InputStreamReader(in, charset)
        : new InputStreamReader(in, charset.newDecoder());
  }

  /** Returns whether this is Windows-1252 for want of anything better. */
  public boolean isFallback() {
    return guessed && !charset.equals(StandardCharsets.UTF_8);
  }

  /** Returns the first lines that are not blank. A very long one is cut. */
  public List<String> head() throws IOException {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    char[] block = new char[4096];
    int kept = 0;
    try (Reader reader = open()) {
      for (int count; lines.size() < HEAD_LINES && kept < HEAD_CHARS; ) {
        if ((count = reader.read(block)) < 0) {
          keep(line, lines);
          return lines;
        }
        for (int i = 0; i < count; i++) {
          if (block[i] == '\n' || block[i] == '\r') {
            keep(line, lines);
          } else {
            line.append(block[i]);
            kept++;
          }
        }
      }
    }
    if (lines.size() < 2) {
      keep(line, lines);
    }
    return lines;
  }

  private static void keep(StringBuilder line, List<String> lines) {
    if (line.length() > 0 && !line.toString().isBlank()) {
      lines.add(line.toString());
    }
    line.setLength(0);
  }
}
