package org.monge.internal.cli.print;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.monge.internal.cli.option.Flags;
import org.monge.internal.option.OptionValues;
import org.monge.run.Progress;

/** Shows notes on stderr and, on a terminal, a bar for work that takes longer than a second. */
public final class ProgressBar implements Progress, AutoCloseable {
  private static final int DELAY_MILLIS = 1000;
  private static final int FRAME_MILLIS = 150;
  private static final int WIDTH = 28;
  private static final String ERASE = "\r\u001b[K";

  private final Console console;
  private final boolean quiet;
  private final long start = System.nanoTime();
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile String stage = "working";
  private volatile long done;
  private volatile long total;
  private boolean drawn;

  public ProgressBar(Console console, OptionValues values) {
    this.console = console;
    this.quiet = values.get(Flags.QUIET);
    // Java cannot ask whether stderr alone is a terminal, so bin/monge does.
    if (!quiet && Boolean.getBoolean("monge.terminal")) {
      Thread painter = new Thread(this::paint, "monge-progress");
      painter.setDaemon(true);
      painter.start();
    }
  }

  @Override
  public void update(String stage, long done, long total) {
    this.stage = stage;
    this.done = done;
    this.total = total;
  }

  @Override
  public synchronized void note(String message) {
    if (!quiet) {
      erase();
      console.err().println(Console.harmless(message));
    }
  }

  private void paint() {
    try {
      for (int wait = DELAY_MILLIS;
          !closed.await(wait, TimeUnit.MILLISECONDS);
          wait = FRAME_MILLIS) {
        draw();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void draw() {
    if (closed.getCount() > 0) {
      console
          .err()
          .print(ERASE + line(stage, done, total, (System.nanoTime() - start) / 1_000_000_000));
      console.err().flush();
      drawn = true;
    }
  }

  public static String line(String stage, long done, long total, long seconds) {
    String middle = done > 0 ? " " + done : "";
    if (total > 0) {
      double share = Math.min(1, (double) done / total);
      int filled = (int) (share * WIDTH);
      middle =
          " [" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + (int) (100 * share) + "%";
    }
    return stage + middle + "  " + seconds + " s";
  }

  private void erase() {
    if (drawn) {
      console.err().print(ERASE);
      console.err().flush();
      drawn = false;
    }
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    erase();
  }
}
