package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.api.DayAheadRunner;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.DayAheadText;
import org.taxidispatch.jobs.cli.terminal.IngestSummary;
import org.taxidispatch.jobs.cli.terminal.ResultText;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.nightly.NightlyResult;
import org.taxidispatch.jobs.store.tables.DayAheadGradeRow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "nightly",
    description =
        "Takes in new or changed files, rebuilds the sets with no days held out, and publishes them"
            + " if they pass its checks.",
    footer = BaseCommand.EXAMPLE + "nightly --store nyc trips/")
final class NightlyCommand extends ReusingCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Where the trips are: a file, a folder, a glob or table:NAME.")
  List<String> inputs = new ArrayList<>();

  @Override
  int execute() throws IOException {
    NightlyResult night = stages().nightly(inputs);
    IngestSummary.printSkipped(terminal(), night.skippedNames());
    if (night.gradedDays() > 0) {
      terminal()
          .note(
              "Graded "
                  + Figures.count(night.gradedDays(), "day")
                  + " with the earlier sets; see nightly_metrics.");
    }
    if (night.run().isPresent()) {
      announce(night.run().getAsInt());
    } else {
      terminal().note("Nothing is new, so " + store().location() + " stays as it is.");
    }
    Optional<StageRunner.Published<List<DayAheadGradeRow>>> dayAhead =
        new DayAheadRunner(stages()).afterNight(night);
    if (dayAhead.isPresent()) {
      announce(dayAhead.get(), DayAheadText.ofGrades(dayAhead.get().result()));
    }
    String target = Secrets.hide(stages().settings().text(CommandKeys.EXPORT_TO));
    stages()
        .exportAfterNight()
        .ifPresent(result -> terminal().note(ResultText.ofExport(result, target)));
    return 0;
  }
}
