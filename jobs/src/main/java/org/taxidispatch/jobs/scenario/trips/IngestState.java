package org.taxidispatch.jobs.scenario.trips;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.rows.Conversion;
import org.taxidispatch.jobs.inputs.rows.Coverage;
import org.taxidispatch.jobs.inputs.rows.Findings;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.inputs.rows.RowCounts;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.FindingRow;
import org.taxidispatch.jobs.store.tables.IngestFileRow;
import org.taxidispatch.jobs.store.tables.IngestStateRow;
import org.taxidispatch.jobs.store.tables.TripCodec;
import org.taxidispatch.jobs.store.tables.VehicleNameRow;

/** The tables that account for the input files. */
public final class IngestState {
  /** The fact of an ingest that says which readers made its trips. */
  public static final String READERS = "readers";

  /**
   * Raise it when a correction changes the trips that a file gives. The next night then reads every
   * file again.
   */
  public static final String PRESENT_READERS = "4";

  private static final ObjectMapper JSON = new ObjectMapper();

  private IngestState() {}

  public static List<FileResult> read(Snapshot snapshot) throws IOException {
    snapshot.stage(Stage.INGEST);
    List<FileResult> results = new ArrayList<>();
    for (IngestStateRow row : snapshot.all(IngestStateRow.TABLE)) {
      results.add(JSON.readValue(row.json(), FileResult.class));
    }
    return results;
  }

  public static RowCounts total(List<FileResult> results) {
    return results.stream()
        .map(result -> result.counts().with(Coverage.EMPTY))
        .reduce(RowCounts.EMPTY, RowCounts::plus);
  }

  /** The files of the trips that were asked for and never made. */
  public static Set<DataFile> filesWithoutRides(List<FileResult> results) {
    return results.stream()
        .filter(result -> !result.holdsRides())
        .flatMap(result -> result.files().stream())
        .collect(Collectors.toSet());
  }

  public static void write(Draft draft, List<FileResult> results) throws IOException {
    draft.put(
        TripCodec.TABLE, results.stream().flatMap(result -> result.files().stream()).toList());
    List<DataFile> setAside =
        results.stream()
            .flatMap(
                result ->
                    result.whole().files().stream().filter(file -> !result.files().contains(file)))
            .toList();
    if (!setAside.isEmpty()) {
      draft.put(TripCodec.SET_ASIDE, setAside);
    }
    draft.writeAll(IngestFileRow.TABLE, results.stream().map(IngestState::fileRow).toList());
    draft.writeAll(FindingRow.REJECTS, findings(results, false));
    draft.writeAll(FindingRow.REPAIRS, findings(results, true));
    draft.write(IngestStateRow.TABLE, rows -> writeState(rows, results));
  }

  /**
   * Only sources that were just read know their vehicles' names, so those of the others are passed
   * in. Without names there is no table.
   */
  public static void writeVehicleNames(
      Draft draft, List<FileResult> results, List<VehicleNameRow> kept) throws IOException {
    Map<Long, String> names = new TreeMap<>();
    kept.forEach(row -> names.put(row.vehicle(), row.name()));
    results.forEach(result -> names.putAll(result.counts().vehicleNames()));
    if (!names.isEmpty()) {
      draft.write(
          VehicleNameRow.TABLE,
          rows -> names.forEach((id, name) -> rows.accept(new VehicleNameRow(id, name))));
    }
  }

  /** Points the state of each input at the files that its trips were rewritten to. */
  public static void followTrips(Draft draft, UnaryOperator<DataFile> renewed) throws IOException {
    List<FileResult> results =
        read(draft.snapshot()).stream().map(result -> result.renewed(renewed)).toList();
    draft.replaceFiles(
        IngestStateRow.TABLE.name(),
        List.of(draft.file(IngestStateRow.TABLE, rows -> writeState(rows, results))));
  }

  private static void writeState(Consumer<IngestStateRow> rows, List<FileResult> results)
      throws IOException {
    for (FileResult result : results) {
      rows.accept(new IngestStateRow(JSON.writeValueAsString(result.withoutSecrets())));
    }
  }

  private static IngestFileRow fileRow(FileResult result) {
    RowCounts counts = result.counts();
    String conversions =
        counts.times().conversions().stream()
            .map(Conversion::label)
            .collect(Collectors.joining(", "));
    boolean dated = counts.firstDay() <= counts.lastDay();
    return new IngestFileRow(
        result.name(),
        result.layout(),
        result.status().name().toLowerCase(Locale.ROOT),
        new IngestFileRow.Rows(counts.rowsRead(), counts.rowsAccepted(), counts.rowsRejected()),
        counts.trips(),
        dated
            ? new IngestFileRow.Dates(
                LocalDate.ofEpochDay(counts.firstDay()), LocalDate.ofEpochDay(counts.lastDay()))
            : new IngestFileRow.Dates(null, null),
        result.input().bytes(),
        result.synthetic(),
        result.message().isEmpty() ? null : result.message(),
        conversions.isEmpty() ? null : conversions);
  }

  private static List<FindingRow> findings(List<FileResult> results, boolean repairs) {
    List<FindingRow> rows = new ArrayList<>();
    for (FileResult result : results) {
      for (Map.Entry<Reason, Findings> found : result.counts().findings().entrySet()) {
        if ((found.getKey().kind() == Reason.Kind.REPAIR) == repairs) {
          rows.add(
              new FindingRow(
                  result.name(),
                  found.getKey().label(),
                  found.getValue().rows(),
                  String.join("\n", found.getValue().examples())));
        }
      }
    }
    return rows;
  }

  /**
   * The settings by which further trips are read, on the clock that all stored ones proved to be
   * on.
   */
  public static Settings onStoredClock(Snapshot snapshot, Settings settings) throws IOException {
    Set<String> labels =
        snapshot.all(IngestFileRow.TABLE).stream()
            .flatMap(row -> Stream.ofNullable(row.timeConversion()))
            .collect(Collectors.toSet());
    return Arrays.stream(Conversion.values())
        .filter(conversion -> labels.equals(Set.of(conversion.label())))
        .filter(conversion -> settings.get(IngestKeys.CLOCK).equals("auto"))
        .findFirst()
        .map(conversion -> settings.with(IngestKeys.CLOCK.key(), conversion.clock()))
        .orElse(settings);
  }

  /** Fails on a file whose trips have only zone ids. */
  public static void requirePositions(List<FileResult> files, String needer, String remedy) {
    for (FileResult file : files) {
      if (file.counts().trips() > 0 && file.counts().tripsWithPosition() == 0) {
        throw new InputException(
            "%s has zone ids but no coordinates, and %s needs coordinates. %s"
                .formatted(file.name(), needer, remedy));
      }
    }
  }
}
