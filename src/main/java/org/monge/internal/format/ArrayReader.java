package org.monge.internal.format;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.monge.array.BadInputException;
import org.monge.array.Shape;
import org.monge.internal.array.Limits;
import org.monge.internal.format.base.Format;
import org.monge.internal.format.base.Input;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.format.csv.FolderReader;
import org.monge.internal.format.io.ByteSource;
import org.monge.internal.format.io.Text;
import org.monge.internal.format.npy.NpyHeader;
import org.monge.internal.format.npy.NpyReader;
import org.monge.internal.run.Storage;

/** Reads the arrays of a file. Its content tells the format, unless the options name one. */
public final class ArrayReader {
  /** How files of other kinds start, each with what to do about it. */
  private static final String[][] FOREIGN = {
    {"PAR1", "Parquet, which is read on Spark; give ‹option master›"},
    {"\u00d0\u00cf\u0011\u00e0", "an old Excel workbook; save the sheet as CSV"},
    {"\u0089HDF", "HDF5; save the array with numpy.save"},
    {"MATLAB ", "a MATLAB file; save the array with writematrix"},
    {"%%Matrix", "Matrix Market; save it as a long table or as .npy"},
    {"BZh9", "packed with bzip2; unpack it, or use gzip"},
    {"\u00fd7zXZ", "packed with xz; unpack it, or use gzip"},
    {"(\u00b5/\u00fd", "packed with zstd; unpack it, or use gzip"},
    {"\u001f\u008b", "packed twice; unpack it once"},
  };

  private ArrayReader() {}

  /**
   * The file's array, or one for each group. The location {@code -} is standard input.
   *
   * @throws BadInputException for every fault, with a message that starts with the location
   */
  public static List<Input> read(Storage storage, String location, ReadOptions options) {
    if (isFolder(storage, location)) {
      return checked(FolderReader.read(storage, location, options), options);
    }
    // A class and no lambda: a JVM's first lambda takes longer than reading a small file.
    return ByteSource.read(
        storage,
        location,
        new ByteSource.Reading<List<Input>>() {
          @Override
          public List<Input> from(ByteSource source) throws IOException {
            return checked(read(source, location, options), options);
          }
        });
  }

  private static boolean isFolder(Storage storage, String location) {
    try {
      return !location.isEmpty() && !location.equals("-") && storage.isDirectory(location);
    } catch (IOException e) {
      throw new BadInputException(location + ": " + Storage.reason(e), e);
    }
  }

  private static List<Input> read(ByteSource source, String name, ReadOptions options)
      throws IOException {
    if (ZipReader.starts(source.head(4))) {
      return ZipReader.read(source, options);
    }
    if (options.format() == Format.NPZ) {
      throw new BadInputException("it does not start as a .npz file does");
    }
    return readPlain(source, name, options);
  }

  /** Reads what is no archive. */
  static List<Input> readPlain(ByteSource source, String name, ReadOptions options)
      throws IOException {
    byte[] head = source.head(8);
    Format format = options.format();
    if (NpyHeader.starts(head) || format == Format.NPY || format == Format.NPZ) {
      return List.of(NpyReader.read(source, options));
    }
    String start = new String(head, StandardCharsets.ISO_8859_1);
    for (String[] foreign : FOREIGN) {
      if (format == Format.AUTO && start.startsWith(foreign[0])) {
        throw new BadInputException("it is " + foreign[1]);
      }
    }
    return Text.read(source, options, new TextReader(name, options));
  }

  private static List<Input> checked(List<Input> inputs, ReadOptions options) {
    Shape given = options.shape();
    for (Input input : inputs) {
      Shape shape = input.array().shape();
      if (given != null && !given.equals(shape)) {
        throw new BadInputException(
            "‹option shape› is " + given + ", and the file gives its own shape, " + shape);
      }
      if (shape.axes() > Limits.AXES && !options.lex()) {
        throw new BadInputException(shape.axes() + " axes are past the limit of " + Limits.AXES);
      }
      if (options.groupBy() != null && input.group() == null) {
        throw new BadInputException(
            "‹option group-by› is for long tables, and this is " + input.format());
      }
    }
    return inputs;
  }
}
