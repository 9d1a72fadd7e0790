package org.monge.internal.run;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** Tells whether the JVM is stopping, as after SIGTERM, and who still has work to save. */
public final class Shutdown {
  private static final Set<Thread> SAVERS = ConcurrentHashMap.newKeySet();

  private Shutdown() {}

  public static boolean hasBegun() {
    try {
      // No hook can be removed once the JVM is shutting down, and there is no other way to ask.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException e) {
      return true;
    }
  }

  /** Adds a shutdown hook that keeps the JVM alive while some work is saved. */
  public static void addSaver(Thread hook) {
    Runtime.getRuntime().addShutdownHook(hook);
    SAVERS.add(hook);
  }

  /** Removes a hook whose work is saved. */
  public static void removeSaver(Thread hook) {
    SAVERS.remove(hook);
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is shutting down, so the hook runs already and ends by itself.
    }
  }

  /** Waits, during shutdown, until each saver has been removed or has given up. */
  public static void awaitSavers() {
    while (SAVERS.stream().anyMatch(hook -> hook.getState() != Thread.State.TERMINATED)) {
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }
}
