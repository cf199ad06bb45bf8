package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.inputs.zones.ZoneFile;
import org.taxidispatch.jobs.outputs.generate.Generator;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "generate",
    description =
        "Writes made-up trips to try things on, a file for each month. The same seed gives the same"
            + " trips.",
    footer = BaseCommand.EXAMPLE + "generate --trips 200000 --days 28 --out trips")
final class GenerateCommand extends BaseCommand {
  static final LocalDate FIRST_DATE = LocalDate.of(2013, 1, 7);
  private static final int MOST_DAYS = 20_000;
  private static final long MOST_TRIPS_A_DAY = 100_000_000;

  @Option(
      names = "--trips",
      required = true,
      paramLabel = "N",
      description = "How many trips to write in all.")
  long trips;

  @Option(
      names = "--days",
      required = true,
      paramLabel = "D",
      description = "How many days to spread them over.")
  int days;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to. Files that were generated there before are replaced.")
  String out = "";

  @Option(
      names = "--format",
      paramLabel = "csv|parquet",
      description = "The files' format. Default: ${DEFAULT-VALUE}.")
  String format = "csv";

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first date. Default: ${DEFAULT-VALUE}.")
  LocalDate firstDate = FIRST_DATE;

  @Option(names = "--seed", paramLabel = "N", description = "The same as --set seed=N.")
  @Nullable Long seed;

  @Option(
      names = "--zones",
      paramLabel = "FILE",
      description =
          "A file of zone shapes. With it, trips have zone ids, as in New York's high-volume"
              + " for-hire files. Without it, they have positions and vehicle ids.")
  @Nullable String zonesFile;

  @Override
  int execute() throws IOException {
    if (days < 1 || days > MOST_DAYS || trips < 1 || trips > MOST_TRIPS_A_DAY * days) {
      throw new InputException(
          "--days must be 1 to "
              + MOST_DAYS
              + ", and --trips at least 1 and at most 100 million a day.");
    }
    if (!List.of("csv", "parquet").contains(format) || firstDate.getYear() < 1970) {
      throw new InputException("--format must be csv or parquet, and --from in 1970 or later.");
    }
    Storage storage = cluster().storage();
    Settings used =
        zonesFile == null ? settings() : settings().with(BuildKeys.ZONES_FILE.key(), zonesFile);
    List<Region> zones =
        zonesFile == null
            ? List.of()
            : ZoneFile.readAllUnlessChosen(storage, used, terminal()::warn).shapes();
    Generator.run(
        storage,
        terminal(),
        storage.resolve(out),
        new Generator.Request(
            trips,
            days,
            firstDate,
            seed == null ? settings().get(BuildKeys.SEED) : seed,
            format,
            zones));
    terminal()
        .note("Try next: " + program() + " run --store STORE " + zoneSettings(used) + quoted(out));
    return 0;
  }

  private String zoneSettings(Settings used) {
    return zonesFile == null
        ? ""
        : "--set %s --set %s "
            .formatted(
                quoted("regions.zones-file=" + zonesFile),
                quoted(
                    "regions.boroughs="
                        + (used.isGiven(BuildKeys.BOROUGHS)
                            ? used.text(BuildKeys.BOROUGHS)
                            : "[]")));
  }
}
