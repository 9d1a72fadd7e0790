package org.monge.internal.campaign;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.monge.internal.run.Storage;

/** Keeps files in memory, so that a certificate costs no write to a disk. */
final class MemoryStorage implements Storage {
  private static final long serialVersionUID = 1L;

  private final ConcurrentHashMap<String, byte[]> files = new ConcurrentHashMap<>();

  private byte[] bytes(String location) throws NoSuchFileException {
    return Optional.ofNullable(files.get(location))
        .orElseThrow(() -> new NoSuchFileException(location));
  }

  @Override
  public InputStream open(String location) throws IOException {
    return new ByteArrayInputStream(bytes(location));
  }

  @Override
  public long size(String location) throws IOException {
    return bytes(location).length;
  }

  @Override
  public boolean exists(String location) {
    return files.containsKey(location);
  }

  @Override
  public boolean isDirectory(String location) {
    return false;
  }

  @Override
  public List<String> list(String directory) {
    return List.of();
  }

  @Override
  public void write(String location, Content content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.writeTo(out);
    files.put(location, out.toByteArray());
  }

  @Override
  public void delete(String location) {
    files.remove(location);
  }
}
