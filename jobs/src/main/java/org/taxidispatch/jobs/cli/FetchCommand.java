package org.taxidispatch.jobs.cli;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Map;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.cli.host.SparkContexts;
import org.taxidispatch.jobs.inputs.fetch.Destination;
import org.taxidispatch.jobs.inputs.fetch.Downloader;
import org.taxidispatch.jobs.inputs.fetch.Proxies;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "fetch",
    description =
        "Downloads New York's monthly trip files and zone shapes from its Taxi and Limousine"
            + " Commission.",
    footer = BaseCommand.EXAMPLE + "fetch --from 2019-01 --to 2019-12 --out trips")
final class FetchCommand extends BaseCommand {
  /** The TLC publishes about two months late, and sometimes later. */
  private static final int RECENT_MONTHS = 5;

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
      paramLabel = "URI",
      description = "A folder on any Hadoop file system. Files that are there already are kept.")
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
    Destination folder = destination();
    YearMonth recent = YearMonth.now(ZoneOffset.UTC).minusMonths(RECENT_MONTHS);
    for (YearMonth month = first; !month.isAfter(last); month = month.plusMonths(1)) {
      if (!fetch(
          "trip-data",
          service + "_tripdata_" + month + ".parquet",
          folder,
          !month.isBefore(recent))) {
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
            "Try next: %s run --store STORE --set %s %s"
                .formatted(
                    program(),
                    quoted("regions.zones-file=" + out.replaceAll("/+$", "") + "/taxi_zones.zip"),
                    quoted(out)));
    return 0;
  }

  private Destination destination() throws IOException {
    Storage storage = cluster().storage();
    // A plain path means this machine's disk, unless this is a cluster's node, whose files vanish
    // with the job.
    boolean local = !out.matches("[\\w+.-]+:/.*|~/.*") && !SparkContexts.isRemoteDriver();
    Path folder = storage.resolve(local ? "file:" + new File(out).getAbsolutePath() : out);
    if (storage.status(folder).filter(FileStatus::isFile).isPresent()) {
      throw new InputException("--out " + out + " is a file; give a folder.");
    }
    return new Destination(
        storage,
        folder,
        new Downloader(
            terminal(),
            new Proxies(System.getenv()),
            settings().get(CommandKeys.FETCH_ATTEMPTS),
            Duration.ofMillis(500)));
  }

  private void fetchZones(Destination folder) throws IOException {
    if (!fetch("misc", "taxi_zones.zip", folder, false)) {
      throw new InputException("The server has no misc/taxi_zones.zip; check fetch.url.");
    }
  }

  private boolean fetch(
      String remoteFolder, String name, Destination folder, boolean mayBeUnpublished)
      throws IOException {
    if (folder.has(name)) {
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
    return folder.download(source, name, mayBeUnpublished);
  }

  private static YearMonth month(String option, String text) {
    try {
      return YearMonth.parse(text);
    } catch (DateTimeParseException fault) {
      throw new InputException(option + " is '" + text + "'; give a month such as 2019-01.", fault);
    }
  }
}
