package org.monge.internal.run;

import java.io.Serializable;
import java.time.Duration;
import org.monge.run.Engine;

/** Adds what the library needs to an {@link Engine}. */
public interface TaskEngine extends Engine {
  /** Returns the implementation behind a public engine. */
  static TaskEngine of(Engine engine) {
    if (engine instanceof TaskEngine tasks) {
      return tasks;
    }
    throw new IllegalArgumentException("get an engine from Engine.threads or SparkEngine.on");
  }

  <D extends Serializable> Shared<D> share(D data);

  /** Returns the storage in which the driver and the tasks read and write files. */
  Storage storage();

  /** Returns about how long an empty job takes. Much shorter work is better done on the driver. */
  Duration latency();

  /** Returns the bytes of heap that each running task has to itself. */
  default long taskMemory() {
    return Runtime.getRuntime().maxMemory() / parallelism();
  }
}
