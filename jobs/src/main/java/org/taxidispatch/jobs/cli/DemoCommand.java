package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.ResultText;
import org.taxidispatch.jobs.outputs.generate.Generator;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;
import picocli.CommandLine.Command;

@Command(
    name = "demo",
    description =
        "Runs the whole pipeline on generated trips. The store is ./demo-store unless --store is"
            + " given.",
    footer = BaseCommand.EXAMPLE + "demo")
final class DemoCommand extends ReusingCommand {
  private static final long TRIPS = 2_000_000;
  private static final int DAYS = 56;

  @Override
  int execute() throws IOException {
    storeLocation = storeLocation == null ? "demo-store" : storeLocation;
    StageRunner.Published<EvaluateResult> published = stages().demo(trips(settings()));
    announce(published, ResultText.ofEvaluate(published.result()));
    terminal().note("These results come from synthetic trips, and say nothing about a real city.");
    return RunCommand.finish(
        this,
        "forecast --date " + GenerateCommand.FIRST_DATE.plusDays(DAYS),
        "roster --set epsilon=0.1 --set replay.days=2");
  }

  static Generator.Request trips(Settings settings) {
    return new Generator.Request(
        TRIPS, DAYS, GenerateCommand.FIRST_DATE, settings.get(BuildKeys.SEED), "csv");
  }
}
