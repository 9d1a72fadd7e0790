package org.monge.internal.spark;

import java.io.BufferedOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileContext;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Options;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.spark.util.SerializableConfiguration;
import org.monge.internal.run.LocalStorage;
import org.monge.internal.run.Storage;
import org.monge.internal.run.file.MappedFile;
import org.monge.internal.run.file.PagedFile;

/**
 * Reads and writes files by Hadoop URI.
 *
 * <p>A plain path means what it means with no Spark: a local file, relative to the driver's working
 * directory even in a task. Local files bypass Hadoop, which would leave a checksum file beside
 * each and refuse names with a colon.
 */
public final class HadoopStorage implements Storage {
  private static final long serialVersionUID = 1L;

  private static final Storage LOCAL = new LocalStorage();

  private final SerializableConfiguration configuration;
  private final String driverDirectory = workingDirectory();

  @FunctionalInterface
  private interface Operation<T> {
    T on(FileSystem system, Path path) throws IOException;
  }

  public HadoopStorage(Configuration configuration) {
    this.configuration = new SerializableConfiguration(configuration);
  }

  /** Returns a location with its scheme, as Spark's own readers take a plain path to be on HDFS. */
  String qualified(String location) throws IOException {
    return Storage.isRemote(location)
        ? location
        : "file:" + LocalStorage.path(local(location)).toAbsolutePath();
  }

  @Override
  public InputStream open(String location) throws IOException {
    return Storage.isRemote(location) ? openRemote(location) : LOCAL.open(local(location));
  }

  @Override
  public long size(String location) throws IOException {
    return Storage.isRemote(location) ? status(location).getLen() : LOCAL.size(local(location));
  }

  @Override
  public Optional<PagedFile> paged(String location) throws IOException {
    return Optional.of(
        Storage.isRemote(location)
            ? new RemoteFile(this, location)
            : new MappedFile(location, LocalStorage.path(local(location))));
  }

  FileStatus status(String location) throws IOException {
    return remote(location, FileSystem::getFileStatus);
  }

  FSDataInputStream openRemote(String location) throws IOException {
    return remote(location, FileSystem::open);
  }

  @Override
  public boolean exists(String location) throws IOException {
    return Storage.isRemote(location)
        ? remote(location, FileSystem::exists)
        : LOCAL.exists(local(location));
  }

  @Override
  public boolean isDirectory(String location) throws IOException {
    return Storage.isRemote(location)
        ? exists(location) && status(location).isDirectory()
        : LOCAL.isDirectory(local(location));
  }

  @Override
  public List<String> list(String directory) throws IOException {
    if (!Storage.isRemote(directory)) {
      return LOCAL.list(local(directory));
    }
    if (!exists(directory)) {
      return List.of();
    }
    FileStatus[] files = remote(directory, (system, path) -> system.listStatus(path));
    return Arrays.stream(files).map(file -> file.getPath().getName()).sorted().toList();
  }

  @Override
  public void write(String location, Content content) throws IOException {
    if (!Storage.isRemote(location)) {
      LOCAL.write(local(location), content);
      return;
    }
    if (isDirectory(location)) {
      throw new IOException("it is a directory");
    }
    Path target = path(location);
    FileSystem system = system(target);
    Path draft = new Path(target.getParent(), Storage.newDraftName());
    boolean moved = false;
    try {
      try (OutputStream out =
          new BufferedOutputStream(RemoteDrafts.create(system, draft), 1 << 16)) {
        content.writeTo(out);
      }
      replace(system, draft, target);
      moved = true;
    } finally {
      if (!moved) {
        system.delete(draft, false);
      }
      RemoteDrafts.forget(draft);
    }
  }

  @Override
  public void delete(String location) throws IOException {
    if (Storage.isRemote(location)) {
      remote(location, (system, path) -> system.delete(path, false));
    } else {
      LOCAL.delete(local(location));
    }
  }

  /**
   * HDFS replaces a file in one step, but only through {@link FileContext}. Where there is no such
   * step, the target is absent for a moment; it is never torn.
   */
  private void replace(FileSystem system, Path draft, Path target) throws IOException {
    if (!system.exists(target) && system.rename(draft, target)) {
      return;
    }
    try {
      FileContext.getFileContext(system.getUri(), configuration.value())
          .rename(
              system.makeQualified(draft), system.makeQualified(target), Options.Rename.OVERWRITE);
    } catch (UnsupportedFileSystemException e) {
      system.delete(target, false);
      if (!system.rename(draft, target)) {
        throw new IOException("the file system refused to rename " + draft, e);
      }
    }
  }

  private <T> T remote(String location, Operation<T> operation) throws IOException {
    Path path = path(location);
    try {
      return operation.on(system(path), path);
    } catch (FileNotFoundException e) {
      throw (IOException) new NoSuchFileException(location).initCause(e);
    }
  }

  private static Path path(String location) throws IOException {
    try {
      return new Path(location);
    } catch (IllegalArgumentException e) {
      throw new IOException("not a valid URI: " + e.getMessage(), e);
    }
  }

  private FileSystem system(Path path) throws IOException {
    try {
      return path.getFileSystem(configuration.value());
    } catch (RuntimeException e) {
      // Hadoop reports a missing connector jar and an unknown host in this way.
      throw new IOException("its file system cannot be opened: " + e.getMessage(), e);
    }
  }

  /** Closes a local directory to other users, as befits one in the temporary directory. */
  void keepPrivate(String directory) throws IOException {
    if (!Storage.isRemote(directory)) {
      var view =
          Files.getFileAttributeView(
              LocalStorage.path(local(directory)), PosixFileAttributeView.class);
      if (view != null) {
        view.setPermissions(PosixFilePermissions.fromString("rwx------"));
      }
    }
  }

  /**
   * Has a directory removed, with all that it holds, when the JVM stops. The result removes it
   * sooner.
   */
  Runnable removeAtExit(String directory) throws IOException {
    Path path = path(qualified(directory));
    RemoteDrafts.watch(system(path), path);
    return () -> RemoteDrafts.remove(path);
  }

  private String local(String location) throws IOException {
    return driverDirectory.equals(workingDirectory())
        ? location
        : java.nio.file.Path.of(driverDirectory).resolve(LocalStorage.path(location)).toString();
  }

  private static String workingDirectory() {
    return System.getProperty("user.dir");
  }
}
