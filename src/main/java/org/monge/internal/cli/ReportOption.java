package org.monge.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that asks for a page on each array. */
final class ReportOption {
  @Option(
      names = "--report",
      paramLabel = "PAGE.html",
      description = "Write a page with heat maps before and after the reordering.")
  private @Nullable String page;

  /** Where this array's page goes, if one is wanted. It refuses a bad place before the work. */
  @Nullable String location(Instance instance) {
    return page == null ? null : instance.output("--report", page, ".html");
  }
}
