package org.monge.internal.solve.base;

import com.google.ortools.Loader;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.monge.internal.run.Budget;
import org.monge.internal.run.OutOfBudget;
import org.monge.internal.run.PastLimit;

/**
 * Loads OR-Tools on first need. It is an optional dependency, and unpacking its native libraries
 * takes longer than most cores do, so callers try plain Java first.
 */
public final class OrTools {
  private static final long POLL_MILLIS = 20;

  /** A call that is asked to stop gets this many polls to hand in what it has. */
  private static final int POLLS_TO_STOP = 25;

  private OrTools() {}

  /** Tells whether OR-Tools can be called. The first call loads it. */
  public static boolean isAvailable() {
    return NativeLibrary.FAULT == null;
  }

  /** Throws {@link PastLimit} unless OR-Tools can be called. */
  public static void require() {
    if (NativeLibrary.FAULT != null) {
      throw new PastLimit(NativeLibrary.FAULT);
    }
  }

  /**
   * Runs a native call on a thread of its own, as such code sees neither budget nor interrupt. When
   * the budget ends the call is asked to stop. If it does not, it is left to finish unheard, and
   * this throws {@link OutOfBudget}.
   */
  public static <T> T call(Callable<T> work, Runnable stop, Budget budget) {
    budget.check();
    FutureTask<T> task = new FutureTask<>(work);
    Thread worker = new Thread(task, "monge-or-tools");
    worker.setDaemon(true);
    worker.start();
    boolean interrupted = false;
    try {
      for (int late = 0; late < POLLS_TO_STOP; ) {
        try {
          return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException | TimeoutException e) {
          interrupted |= e instanceof InterruptedException;
          if (interrupted || budget.isSpent()) {
            stop.run();
            late++;
          }
        }
      }
      throw new OutOfBudget();
    } catch (ExecutionException e) {
      throw new IllegalStateException("OR-Tools failed", e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static final class NativeLibrary {
    static final @Nullable String FAULT = load();

    private static @Nullable String load() {
      // The loader unpacks through file channels, which an interrupt would close for good.
      boolean interrupted = Thread.interrupted();
      try {
        Loader.loadNativeLibraries();
        // The loader can fail in silence; a native call cannot.
        com.google.ortools.init.OrToolsVersion.getMajorNumber();
        return null;
      } catch (NoClassDefFoundError e) {
        return "this core needs OR-Tools; add com.google.ortools:ortools-java to the class path";
      } catch (LinkageError | RuntimeException e) {
        return "this core needs OR-Tools, whose native library did not load from java.io.tmpdir ("
            + e
            + ")";
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }
}
