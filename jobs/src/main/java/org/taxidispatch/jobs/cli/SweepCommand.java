package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.jobs.api.StageRunner;
import org.taxidispatch.jobs.cli.terminal.ResultText;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.stages.replay.EvaluateSweepResult;
import org.taxidispatch.jobs.stages.replay.SweepResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description = "Replays or evaluates the test days for each value of one setting.",
    footer = BaseCommand.EXAMPLE + "sweep --store nyc fleet.size 3000,4000,5000")
final class SweepCommand extends ReusingCommand {
  @Parameters(
      index = "0",
      paramLabel = "SETTING",
      description =
          "The setting to vary, such as beta, shortfall.price-km, epsilon, horizon or fleet.size.")
  String key = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "VALUES",
      description =
          "The values to try, separated by commas or spaces. A value in square brackets is one"
              + " list.")
  List<String> values = new ArrayList<>();

  @Option(
      names = "--by",
      paramLabel = "replay|evaluate",
      description = "How each value is judged. Default: ${DEFAULT-VALUE}.")
  String by = "replay";

  @Override
  int execute() throws IOException {
    Settings.setting(key);
    List<String> each =
        values.stream()
            .flatMap(
                text ->
                    text.startsWith("[") && key.equals(PolicyKeys.SEATS.key())
                        ? Stream.of(text)
                        : Values.items(text).stream())
            .distinct()
            .toList();
    if (by.equals("evaluate")) {
      StageRunner.Published<EvaluateSweepResult> evaluated = stages().sweepByEvaluate(key, each);
      announce(evaluated, ResultText.ofEvaluateSweep(evaluated.result()));
      return suggest("report", "query \"SELECT * FROM evaluate_sweep_metrics\"");
    }
    if (!by.equals("replay")) {
      throw new InputException("--by is '" + by + "'; give replay or evaluate.");
    }
    StageRunner.Published<SweepResult> published = stages().sweep(key, each);
    published.result().byValue().values().stream()
        .map(replay -> ResultText.ofSpeed(replay.speed()))
        .distinct()
        .forEach(terminal()::note);
    announce(published, ResultText.ofSweep(published.result()));
    return suggest("report", "query \"SELECT * FROM sweep_metrics\"");
  }
}
