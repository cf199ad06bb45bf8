package org.taxidispatch.jobs.inputs.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.taxidispatch.core.foundations.trips.Trip;
import org.taxidispatch.jobs.cli.host.HadoopSettings;
import org.taxidispatch.jobs.inputs.archives.Unpacker;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.inputs.rows.Source;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.SettingsReader;

/**
 * A file read without Spark, in some number of parts.
 *
 * @param amounts each trip's fare, and then its trace's seconds and km before, during and after it
 */
record Reading(
    RowCounts counts, List<String> trips, List<Integer> parties, List<List<Double>> amounts) {
  private static final Storage STORAGE = HadoopSettings.storage(Settings.DEFAULTS);

  static Reading of(Path file, String... settings) throws IOException {
    return inParts(file, 1, settings);
  }

  static Reading inParts(Path file, int parts, String... settings) throws IOException {
    ReadOptions options =
        ReadOptions.of(SettingsReader.read(List.of(), List.of(settings), () -> STORAGE));
    List<String> trips = new ArrayList<>();
    List<Integer> parties = new ArrayList<>();
    List<List<Double>> amounts = new ArrayList<>();
    RowCounter counter =
        new RowCounter(
            trip -> {
              trips.add(describe(trip));
              parties.add(trip.passengers);
              amounts.add(
                  DoubleStream.of(
                          trip.fare,
                          trip.emptySecondsBefore,
                          trip.emptyKmBefore,
                          trip.tracedKm,
                          trip.emptySecondsAfter,
                          trip.emptyKmAfter)
                      .boxed()
                      .toList());
            });
    InputFile input = new InputFile(file.toUri(), Files.size(file), 0);
    List<Source> sources = Sources.probe(STORAGE, input, options);
    if (sources.isEmpty()) {
      Unpacker.unpack(
          STORAGE,
          input,
          member ->
              Sources.probe(STORAGE, member, options)
                  .read(STORAGE, 0, member.bytes(), options, counter));
    }
    for (Source source : sources) {
      int count = source.splittable() ? parts : 1;
      for (int part = 0; part < count; part++) {
        source.read(
            STORAGE,
            source.bytes() * part / count,
            source.bytes() * (part + 1) / count,
            options,
            counter);
      }
    }
    return new Reading(counter.counts(), trips, parties, amounts);
  }

  private static String describe(Trip trip) {
    String places =
        trip.pickupZone >= 0
            ? trip.pickupZone + ">" + trip.dropoffZone
            : trip.pickupLon + " " + trip.pickupLat + ">" + trip.dropoffLon + " " + trip.dropoffLat;
    return LocalDateTime.ofEpochSecond(trip.pickupSecond, 0, ZoneOffset.UTC)
        + " "
        + trip.durationSeconds
        + "s "
        + places
        + (trip.count == 1 ? "" : " x" + trip.count);
  }

  /** Such as {@code 5 read, bad-pickup-time 2}. */
  String summary() {
    return counts.rowsRead()
        + " read"
        + counts.findings().entrySet().stream()
            .map(entry -> ", " + entry.getKey().label() + " " + entry.getValue().rows())
            .collect(Collectors.joining());
  }
}
