package org.taxidispatch.jobs.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.SettingsReader;
import org.taxidispatch.jobs.spark.HadoopSettings;

/** A file read without Spark, in some number of parts. */
record Reading(Account account, List<String> trips) {
  private static final Storage STORAGE = HadoopSettings.storage(Settings.DEFAULTS);

  static Reading of(Path file, String... settings) throws IOException {
    return inParts(file, 1, settings);
  }

  static Reading inParts(Path file, int parts, String... settings) throws IOException {
    ReadOptions options =
        ReadOptions.of(SettingsReader.read(List.of(), List.of(settings), () -> STORAGE));
    List<String> trips = new ArrayList<>();
    Ledger ledger = new Ledger(trip -> trips.add(describe(trip)));
    for (Source source :
        Sources.probe(STORAGE, new InputFile(file.toUri(), Files.size(file), 0), options)) {
      int count = source.splittable() ? parts : 1;
      for (int part = 0; part < count; part++) {
        source.read(
            STORAGE,
            source.bytes() * part / count,
            source.bytes() * (part + 1) / count,
            options,
            ledger);
      }
    }
    return new Reading(ledger.account(), trips);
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
    return account.rowsRead()
        + " read"
        + account.findings().entrySet().stream()
            .map(entry -> ", " + entry.getKey().label() + " " + entry.getValue().rows())
            .collect(Collectors.joining());
  }
}
