package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.replay.Sweep;
import org.taxidispatch.jobs.settings.PolicyKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.settings.Values;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "sweep", description = "Replays the test days for each value of one setting.")
final class SweepCommand extends ReusingCommand {
  @Parameters(
      index = "0",
      paramLabel = "SETTING",
      description = "Such as beta, shortfall.price-km, epsilon, horizon or fleet.size.")
  String key = "";

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "VALUES",
      description = "Separated by commas or spaces. A value in square brackets is one list.")
  List<String> values = new ArrayList<>();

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
    if (each.isEmpty()) {
      throw new InputException("There are no values to try; give some, such as 10,20,40.");
    }
    return suggest(
        publish("sweep", List.of(), job -> Sweep.run(store(), job.after(Stage.BUILD), key, each)),
        "report",
        "query \"SELECT * FROM sweep_metrics\"");
  }
}
