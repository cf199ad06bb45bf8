package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.YearMonth;
import java.time.format.DateTimeParseException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.fetch.Downloader;
import org.taxidispatch.jobs.settings.CommandKeys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "fetch",
    description = "Downloads the TLC's monthly trip files and its zone shapes.")
final class FetchCommand extends BaseCommand {
  private static final Map<String, YearMonth> FIRST_MONTHS =
      Map.of(
          "yellow",
          YearMonth.of(2009, 1),
          "green",
          YearMonth.of(2013, 8),
          "fhv",
          YearMonth.of(2015, 1),
          "fhvhv",
          YearMonth.of(2019, 2));

  @Option(
      names = "--from",
      required = true,
      paramLabel = "YYYY-MM",
      description = "The first month.")
  String from = "";

  @Option(
      names = "--to",
      paramLabel = "YYYY-MM",
      description = "The last month. Default: the first.")
  @Nullable String to;

  @Option(
      names = "--service",
      paramLabel = "NAME",
      description = "yellow, green, fhv or fhvhv. Default: ${DEFAULT-VALUE}.")
  String service = "yellow";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "A local folder. Files that are there already are kept.")
  String out = "";

  @Override
  int execute() throws IOException {
    YearMonth first = month("--from", from);
    YearMonth last = to == null ? first : month("--to", to);
    YearMonth earliest = FIRST_MONTHS.get(service);
    if (earliest == null) {
      throw new InputException(
          "There is no service '" + service + "'; choose yellow, green, fhv or fhvhv.");
    }
    if (first.isBefore(earliest) || last.isBefore(first)) {
      throw new InputException(
          "--from must be "
              + earliest
              + " or later for "
              + service
              + " trips, and not after --to.");
    }
    if (out.contains("://") || Files.isRegularFile(Path.of(out))) {
      throw new InputException(
          "--out " + out + " is no local folder; download to one, and copy the files from there.");
    }
    Path folder = Files.createDirectories(Path.of(out));
    for (YearMonth month = first; !month.isAfter(last); month = month.plusMonths(1)) {
      if (!fetch("trip-data", service + "_tripdata_" + month + ".parquet", folder)) {
        if (month.isAfter(first)) {
          fetchZones(folder);
        }
        throw new InputException(
            ("The %s trips of %s are not published yet; the TLC runs about"
                    + " two months behind. Any earlier months are in %s.")
                .formatted(service, month, out));
      }
    }
    fetchZones(folder);
    terminal()
        .note(
            "Try next: %s run --store STORE --conf nyc-zones --set %s %s"
                .formatted(
                    program(),
                    quoted("regions.zones-file=" + folder.resolve("taxi_zones.zip")),
                    quoted(out)));
    return 0;
  }

  private void fetchZones(Path folder) throws IOException {
    if (!fetch("misc", "taxi_zones.zip", folder)) {
      throw new InputException("The server has no misc/taxi_zones.zip; check fetch.url.");
    }
  }

  private boolean fetch(String remoteFolder, String name, Path folder) throws IOException {
    if (Files.exists(folder.resolve(name))) {
      terminal().note(name + " is there already.");
      return true;
    }
    URI source =
        URI.create(
            settings().get(CommandKeys.FETCH_URL).toString().replaceAll("/+$", "")
                + "/"
                + remoteFolder
                + "/"
                + name);
    return new Downloader(
            terminal(), settings().get(CommandKeys.FETCH_ATTEMPTS), Duration.ofMillis(500))
        .download(source, folder.resolve(name));
  }

  private static YearMonth month(String option, String text) {
    try {
      return YearMonth.parse(text);
    } catch (DateTimeParseException fault) {
      throw new InputException(option + " is '" + text + "'; give a month such as 2019-01.", fault);
    }
  }
}
