package org.monge.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.monge.array.BadInputException;
import org.monge.internal.format.io.FileNames;
import org.monge.internal.run.LocalStorage;
import org.monge.internal.run.Storage;

/** The files of one command. No output may replace an input or another output. */
final class Places {
  private final Storage storage;

  /** What each file is to the command, by {@link #identity}. */
  private final Map<String, String> roles = new HashMap<>();

  Places(Storage storage) {
    this.storage = storage;
  }

  Storage storage() {
    return storage;
  }

  void addInput(String location) {
    roles.put(identity(location.equals("-") ? "/dev/stdin" : location), "an input");
  }

  /** Takes a file for a flag, and shows that it can be written, without touching it. */
  void addOutput(String flag, String location) {
    if (location.equals("-")) {
      throw new BadInputException(flag + " needs the name of a file, and not -");
    }
    try {
      if (isDevice(location)) {
        return;
      }
      String role = roles.putIfAbsent(identity(location), "also written by " + flag);
      if (role != null) {
        throw new BadInputException(
            flag + ": " + location + " is " + role + ", and would be overwritten");
      }
      if (!flag.equals("--permuted") && seemsToHoldCosts(location)) {
        throw new BadInputException(
            flag + ": " + location + " looks like a cost file; remove it, or give another name");
      }
      probe(location);
    } catch (IOException e) {
      throw new BadInputException("cannot write " + location + ": " + Storage.reason(e), e);
    }
  }

  /** With its value forgotten, {@code --out *.csv} names the first input. Results have a marker. */
  private boolean seemsToHoldCosts(String location) throws IOException {
    return FileNames.isForCosts(location)
        && storage.exists(location)
        && !storage.isDirectory(location)
        && storage.size(location) > 0
        && !storage.exists(location + Destination.MARKER);
  }

  /** Throws unless a file can be made there. */
  void probe(String location) throws IOException {
    if (storage.isDirectory(location)) {
      throw new IOException("it is a directory");
    }
    String trial = location + "." + Long.toHexString(System.nanoTime()) + ".tmp";
    storage.write(trial, out -> {});
    storage.delete(trial);
  }

  boolean isDevice(String location) throws IOException {
    return location.startsWith("/dev/")
        && (!storage.exists(location)
            ? !location.startsWith("/dev/shm/")
            : !storage.isDirectory(location) && storage.size(location) < 0);
  }

  /** One text for all spellings of a local file, whether or not it exists yet. */
  private static String identity(String location) {
    try {
      Path path = LocalStorage.path(location).toAbsolutePath();
      Path known = path;
      while (known.getParent() != null && !Files.exists(known)) {
        known = known.getParent();
      }
      return known.toRealPath().resolve(known.relativize(path)).normalize().toString();
    } catch (IOException notLocal) {
      return location;
    }
  }
}
