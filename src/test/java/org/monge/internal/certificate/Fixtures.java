package org.monge.internal.certificate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.monge.array.CostArray;
import org.monge.internal.format.ArrayReader;
import org.monge.internal.format.base.ReadOptions;
import org.monge.internal.run.LocalStorage;
import org.monge.internal.run.Storage;

/** The certificates of format version 1. Every later release must verify them: never edit one. */
public final class Fixtures {
  public static final Path FOLDER = Path.of("src/test/resources/certificates/v1");

  private Fixtures() {}

  public static List<Path> certificates() {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.filter(file -> file.toString().endsWith(".json")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file of the array that a certificate is for. */
  public static Path arrayFile(Path certificate) {
    String stem = "arrays/" + certificate.getFileName().toString().replace(".json", "");
    Path text = FOLDER.resolve(stem + ".txt");
    return Files.exists(text) ? text : FOLDER.resolve(stem + ".npy");
  }

  public static CostArray array(Path certificate) {
    Storage storage = new LocalStorage();
    Certificate read = CertificateReader.read(storage, certificate.toString());
    ReadOptions options = ReadOptions.DEFAULT.withProblem(read.algebra(), read.maximize());
    return ArrayReader.read(storage, arrayFile(certificate).toString(), options).get(0).array();
  }
}
