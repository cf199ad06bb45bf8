package org.taxidispatch.jobs.cli;

import picocli.CommandLine.Option;

/** A command that uses earlier results again where they still serve. */
abstract class ReusingCommand extends BaseCommand {
  @Option(
      names = "--force",
      description = "Compute everything again, and use no result of an earlier run.")
  boolean force;

  @Override
  final boolean isForced() {
    return force;
  }
}
