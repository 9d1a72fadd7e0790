package org.monge.run;

/** Hears how far a run is. It may be called often and from any thread, so it must be quick. */
@FunctionalInterface
public interface Progress {
  /** Hears nothing. */
  Progress NONE =
      new Progress() {
        @Override
        public void update(String stage, long done, long total) {}
      };

  /**
   * Reports the work done.
   *
   * @param stage what is being done, in a few words
   * @param done how much of it is done
   * @param total how much there is, or 0 if that is not known
   */
  void update(String stage, long done, long total);

  /** Reports something that a person should read, such as the size of a long run. */
  default void note(String message) {}
}
