package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.api.DayAheadRunner;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.DayAheadText;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.DayAheadKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.stages.dayahead.RosterResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "roster",
    description =
        "Plans how many vehicles should work which shifts to meet a service target, for each test"
            + " day and coming day.",
    footer = BaseCommand.EXAMPLE + "roster --store nyc --set replay.days=8 --out fleet.csv")
final class RosterCommand extends ReusingCommand {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write the roster of roster.method to this file, which can be given as fleet.file.")
  @Nullable String out;

  @Option(
      names = "--drivers",
      paramLabel = "FILE",
      description =
          "Give the coming days' shifts to these drivers: a CSV of id, and optionally max_hours a"
              + " week and days_off.")
  @Nullable String drivers;

  @Override
  int execute() throws IOException {
    if (drivers != null && drivers.isBlank()) {
      throw new InputException("--drivers is empty; give the path of the drivers' file.");
    }
    Settings given =
        drivers == null ? settings() : settings().with(DayAheadKeys.DRIVERS_FILE.key(), drivers);
    DayAheadRunner runner =
        new DayAheadRunner(new StageRunner(store(), cluster(), given, terminal(), isForced()));
    Path file = out == null ? null : runner.fleetFile(out);
    StageRunner.Published<RosterResult> published = runner.roster();
    announce(published, DayAheadText.ofRoster(published.result()));
    if (file != null) {
      runner.write(published.result(), file);
      terminal().note("Wrote " + Storage.display(file));
      terminal()
          .note(
              "Its ids are cabs, which pass from one driver to the next; --drivers plans people.");
    }
    String table = published.result().drivers().isPresent() ? "roster_drivers" : "roster_summary";
    return suggest("report", "query \"SELECT * FROM " + table + "\"");
  }
}
