package org.taxidispatch.jobs.stages.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.rows.Conversion;
import org.taxidispatch.jobs.inputs.rows.DaySpan;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.scenario.trips.FileResult;
import org.taxidispatch.jobs.store.Draft;

/**
 * Under {@code ingest.clock=auto}, reads again the files that are plainly on the other clock: in
 * UTC without saying so, or on the wall clock though marked as UTC. Files of one layout come from
 * one system, so a night's small file follows the earlier ones.
 */
record ClockCorrection(Cluster cluster, Draft draft, Settings settings, Listener listener) {
  /** A smaller offset lies within the spread of cities' quiet hours. */
  private static final int LEAST_OFFSET_HOURS = 3;

  /** One night, such as New Year's, may well be quietest after dawn. */
  private static final double MOST_SHARE_OF_ONE_DAY = 0.25;

  /** Each reading that {@code auto} starts with, and what the other clock makes of those times. */
  private static final Map<Conversion, Conversion> CORRECTED =
      Map.of(
          Conversion.NONE, Conversion.UTC_ASSUMED,
          Conversion.INT96_KEPT, Conversion.UTC_ASSUMED,
          Conversion.FROM_UTC, Conversion.UTC_IGNORED,
          Conversion.FROM_EPOCH, Conversion.UTC_IGNORED);

  /** The sources in the order given, each on its right clock as far as that can be told. */
  List<FileResult> apply(List<FileResult> results) throws IOException {
    if (!settings.get(IngestKeys.CLOCK).equals("auto")) {
      return results;
    }
    Map<String, List<FileResult>> byLayout =
        results.stream()
            .filter(result -> !result.input().isTable())
            .map(FileResult::whole)
            .collect(Collectors.groupingBy(FileResult::layout, TreeMap::new, Collectors.toList()));
    Map<String, FileResult> renewed = new HashMap<>();
    for (List<FileResult> files : byLayout.values()) {
      List<ClockGroup> groups = ClockGroup.of(files);
      for (Conversion corrected : List.of(Conversion.UTC_ASSUMED, Conversion.UTC_IGNORED)) {
        readAgain(misread(groups, corrected), corrected)
            .forEach(result -> renewed.put(result.name(), result));
      }
    }
    return results.stream().map(result -> renewed.getOrDefault(result.name(), result)).toList();
  }

  /** Of one layout's groups, the files that need a correction. */
  private List<FileResult> misread(List<ClockGroup> groups, Conversion corrected) {
    List<ClockGroup> candidates =
        groups.stream().filter(group -> CORRECTED.get(group.conversion()) == corrected).toList();
    boolean settled = groups.stream().anyMatch(group -> group.conversion() == corrected);
    List<FileResult> suspects =
        candidates.stream()
            .filter(group -> !fitsOnlyItsClock(group))
            .flatMap(group -> group.files().stream())
            .toList();
    if (settled || suspects.isEmpty()) {
      return suspects;
    }
    ClockGroup all = new ClockGroup(candidates.get(0).conversion(), suspects);
    if (Math.abs(all.offsetHours(settings)) < LEAST_OFFSET_HOURS
        || !all.fitsOtherClock(settings)
        || !spreadsOverDays(suspects)) {
      return List.of();
    }
    boolean toUtc = corrected == Conversion.UTC_ASSUMED;
    listener.warn(
        ("The times in %s are taken %s, since only then do their quietest hours fall at night."
                + " ingest.clock=%s overrules that.")
            .formatted(
                all.names(),
                toUtc ? "as UTC" : "as the city's wall clock, and not as UTC",
                toUtc ? "wall-clock" : "utc"));
    return suspects;
  }

  private boolean fitsOnlyItsClock(ClockGroup group) {
    return spreadsOverDays(group.files())
        && group
            .quietHours()
            .filter(
                hours ->
                    hours.areUsualAfter(0)
                        && !hours.areAtNightAfter(group.hoursToOtherClock(settings)))
            .isPresent();
  }

  private static boolean spreadsOverDays(List<FileResult> files) {
    Map<Integer, Long> rowsByDay =
        files.stream()
            .flatMap(file -> file.counts().coverage().spans().stream())
            .collect(Collectors.groupingBy(DaySpan::day, Collectors.summingLong(DaySpan::rows)));
    long rows = rowsByDay.values().stream().mapToLong(Long::longValue).sum();
    return rows > 0 && Collections.max(rowsByDay.values()) <= MOST_SHARE_OF_ONE_DAY * rows;
  }

  /** A file that is gone or has changed keeps its trips. */
  private List<FileResult> readAgain(List<FileResult> files, Conversion corrected)
      throws IOException {
    List<InputFile> present = new ArrayList<>();
    for (InputFile input : files.stream().map(FileResult::input).distinct().toList()) {
      input.now(cluster.storage()).filter(input::isUnchangedFrom).ifPresent(present::add);
    }
    Set<String> names = files.stream().map(FileResult::name).collect(Collectors.toSet());
    Settings other = settings.with(IngestKeys.CLOCK.key(), corrected.clock());
    return new SourceReader(cluster, draft, other)
        .read(present).stream().filter(result -> names.contains(result.name())).toList();
  }
}
