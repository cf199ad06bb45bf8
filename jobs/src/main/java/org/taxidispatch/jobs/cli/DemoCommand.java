package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.List;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.api.WholeRun;
import org.taxidispatch.jobs.outputs.generate.Generator;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import picocli.CommandLine.Command;

@Command(
    name = "demo",
    description =
        "Runs the whole pipeline on generated trips. The store is ./demo-store unless --store is"
            + " given.",
    footer = BaseCommand.EXAMPLE + "demo")
final class DemoCommand extends ReusingCommand {
  private static final long TRIPS = 1_000_000;
  private static final int DAYS = 56;

  @Override
  int execute() throws IOException {
    storeLocation = storeLocation == null ? "demo-store" : storeLocation;
    StageRunner.Published<WholeRun.Findings> published =
        new WholeRun(stages()).demo(trips(settings()));
    terminal().note("These results come from synthetic trips, and say nothing about a real city.");
    return RunCommand.finish(
        this, published, "forecast --date " + GenerateCommand.FIRST_DATE.plusDays(DAYS));
  }

  static Generator.Request trips(Settings settings) {
    return new Generator.Request(
        TRIPS, DAYS, GenerateCommand.FIRST_DATE, settings.get(BuildKeys.SEED), "csv", List.of());
  }
}
