package org.monge.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.monge.internal.run.Storage;

/** One file, which every location names. */
public final class OneFile implements Storage {
  private static final long serialVersionUID = 1L;
  private byte[] bytes;

  public OneFile(byte[] bytes) {
    this.bytes = bytes;
  }

  public byte[] bytes() {
    return bytes;
  }

  @Override
  public InputStream open(String location) {
    return new ByteArrayInputStream(bytes);
  }

  /** A location named {@code pipe} has no length. */
  @Override
  public long size(String location) {
    return location.equals("pipe") ? -1 : bytes.length;
  }

  @Override
  public boolean exists(String location) {
    return true;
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
    bytes = out.toByteArray();
  }

  @Override
  public void delete(String location) {
    bytes = new byte[0];
  }
}
