package org.taxidispatch.jobs.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.policy.Policies;
import org.taxidispatch.jobs.plan.FleetFile;
import org.taxidispatch.jobs.plan.Planner;
import org.taxidispatch.jobs.settings.BuildKeys;
import org.taxidispatch.jobs.settings.IngestKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Inheritance;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.terminal.CsvOutput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "plan",
    description = "Prints an order for each vacant vehicle, from the stored sets. Starts no Spark.")
final class PlanCommand extends BaseCommand {
  @Parameters(
      paramLabel = "FLEET",
      description = "A CSV with the columns id, lon, lat, occupied and free_seats.")
  String fleetFile = "";

  @Option(
      names = "--at",
      required = true,
      paramLabel = "TIME",
      description = "On the city's wall clock, such as 2019-10-01T18:00.")
  String at = "";

  @Option(names = "--policy", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}.")
  String policy = "shortfall";

  @Option(names = "--format", paramLabel = "csv|json", description = "Default: ${DEFAULT-VALUE}.")
  String format = "csv";

  @Override
  int execute() throws IOException {
    if (!Policies.names().contains(policy) || !List.of("csv", "json").contains(format)) {
      throw new InputException(
          "--format must be csv or json, and --policy one of "
              + String.join(", ", Policies.names())
              + ".");
    }
    Preload.solverOf(policy);
    Store store = store();
    Snapshot snapshot = store.snapshot(store.current());
    // A plan is for a new date, which a newer file of labels may cover.
    Map<String, String> others = new HashMap<>(settings().given());
    Optional<String> labels = Optional.ofNullable(others.remove(BuildKeys.LABELS_FILE.key()));
    Settings inherited = Inheritance.from(snapshot, Stage.BUILD, new Settings(others), terminal());
    Settings settings =
        labels.map(file -> inherited.with(BuildKeys.LABELS_FILE.key(), file)).orElse(inherited);
    List<FleetFile.Cab> cabs =
        FleetFile.parse(
            fleetFile, cluster().storage().readInput(fleetFile, "the fleet file's path"), settings);
    List<Planner.Instruction> orders =
        new Planner(cluster().storage(), snapshot, settings, terminal())
            .plan(time(settings), cabs, policy);
    if (format.equals("json")) {
      terminal()
          .result(
              new ObjectMapper()
                  .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                  .writeValueAsString(orders));
    } else {
      CsvOutput csv = new CsvOutput(terminal().out());
      csv.row(List.of("id", "action", "from_region", "to_region", "lon", "lat", "km"));
      orders.forEach(
          order ->
              csv.row(
                  Arrays.asList(
                      order.id(),
                      order.action(),
                      order.fromRegion(),
                      order.toRegion(),
                      order.lon(),
                      order.lat(),
                      order.km())));
      csv.flush();
    }
    return 0;
  }

  private LocalDateTime time(Settings settings) {
    String text = at.strip().replace(' ', 'T');
    try {
      return text.matches(".*T.*(Z|[-+]\\d\\d:\\d\\d)")
          ? OffsetDateTime.parse(text)
              .atZoneSameInstant(settings.get(IngestKeys.TIME_ZONE))
              .toLocalDateTime()
          : LocalDateTime.parse(text);
    } catch (DateTimeParseException fault) {
      throw new InputException(
          "--at is '" + at + "'; give a time such as 2019-10-01T18:00.", fault);
    }
  }
}
