package org.monge.internal.format;

import java.io.IOException;
import java.util.Set;
import org.monge.array.BadInputException;
import org.monge.array.CostArray;
import org.monge.internal.array.CostSource;
import org.monge.internal.array.Encoding;
import org.monge.internal.array.Limits;
import org.monge.internal.format.csv.CsvWriter;
import org.monge.internal.format.dense.DenseTextWriter;
import org.monge.internal.format.io.Excerpt;
import org.monge.internal.format.io.FileNames;
import org.monge.internal.format.io.Packing;
import org.monge.internal.format.json.JsonWriter;
import org.monge.internal.format.npy.NpyWriter;
import org.monge.internal.run.Storage;

/** Writes an array exactly, in the format that the location's extension names. */
public final class ArrayWriter {
  private ArrayWriter() {}

  /**
   * Writes {@code .npy}, {@code .csv}, {@code .tsv}, {@code .json}, or dense text for {@code .txt},
   * {@code .dat} and no extension; {@code .gz} may follow. Only CSV, TSV and JSON keep index names.
   *
   * @throws BadInputException if the format cannot hold the array or the file cannot be written
   */
  public static void write(Storage storage, String location, CostArray array) {
    try {
      Storage.Content content = content(FileNames.extension(location), array.source());
      storage.write(
          location,
          out -> {
            Packing.forName(location, content).writeTo(out);
            array.source().requireUnchanged();
          });
    } catch (BadInputException e) {
      throw new BadInputException(location + ": " + e.getMessage(), e);
    } catch (IOException e) {
      throw new BadInputException(location + ": cannot write it: " + Storage.reason(e), e);
    }
  }

  /** Refuses what {@link #write} would, so that a long run need not end in that. */
  public static void check(String location, CostArray array) {
    try {
      content(FileNames.extension(location), array.source());
    } catch (BadInputException e) {
      throw new BadInputException(location + ": " + e.getMessage(), e);
    }
  }

  /** Returns whether a location's format holds index names. */
  public static boolean keepsNames(String location) {
    return Set.of(".csv", ".tsv", ".json").contains(FileNames.extension(location));
  }

  /**
   * Returns the extension, with its dot, of a format that holds the array with its names and its
   * type.
   */
  public static String extensionFor(CostArray given) {
    CostSource array = given.source();
    if (array.isNamed()) {
      return CsvWriter.holdsNames(array) ? ".csv" : ".json";
    }
    return NpyWriter.holdsAsItIs(array) ? ".npy" : ".txt";
  }

  private static Storage.Content content(String extension, CostSource array) {
    if (array.encoding() instanceof Encoding.UserValues) {
      throw new BadInputException("no file format holds the values of a custom semigroup");
    }
    Limits.numbered(array.shape());
    return switch (extension) {
      case ".npy" -> new NpyWriter(array);
      case ".csv" -> new CsvWriter(array, ',');
      case ".tsv" -> new CsvWriter(array, '\t');
      case ".json" -> out -> JsonWriter.write(array, out);
      case ".txt", ".dat", "" -> out -> DenseTextWriter.write(array, out);
      default ->
          throw new BadInputException(
              "arrays are not written as "
                  + Excerpt.of(extension)
                  + "; end the name with .npy, .csv, .tsv, .json or .txt");
    };
  }
}
