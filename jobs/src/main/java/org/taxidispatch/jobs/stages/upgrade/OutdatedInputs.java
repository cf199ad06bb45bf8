package org.taxidispatch.jobs.stages.upgrade;

import java.io.IOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.rows.Coverage;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.scenario.trips.FileResult;
import org.taxidispatch.jobs.scenario.trips.IngestState;
import org.taxidispatch.jobs.stages.ingest.Ingest;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;

/** Has the inputs read again whose trips were stored by readers that have since been corrected. */
public record OutdatedInputs(Ingest ingest, List<InputFile> listed) {
  public static boolean areIn(Snapshot snapshot) {
    return snapshot
        .find(Stage.INGEST)
        .filter(stage -> !stage.fact(IngestState.READERS).equals(IngestState.PRESENT_READERS))
        .isPresent();
  }

  /**
   * Adds the files that still exist to those to read, and returns what is known, with the listed
   * tables read again.
   */
  public List<FileResult> renew(List<FileResult> known, Map<String, InputFile> toRead)
      throws IOException {
    List<FileResult> renewed = new ArrayList<>();
    Set<String> gone = new TreeSet<>();
    for (FileResult result : known) {
      InputFile input = result.input();
      if (input.isTable() && listed.contains(input) && !toRead.containsKey(input.name())) {
        renewed.add(tableAgain(result));
        continue;
      }
      Optional<InputFile> now =
          input.isTable() ? Optional.empty() : input.now(ingest.cluster().storage());
      if (result.status() != FileResult.Status.SKIPPED || hasHiddenName(result)) {
        now.ifPresent(file -> toRead.putIfAbsent(file.name(), file));
      }
      boolean absent =
          now.isEmpty()
              && result.status() == FileResult.Status.READ
              && !toRead.containsKey(input.name());
      if (absent) {
        gone.add(input.name());
      }
      renewed.add(absent && !input.equals(InputFile.DATASET) ? result.toBeReadAgain() : result);
    }
    ingest
        .listener()
        .warn(
            "An earlier release stored these trips, and may have misread some values or counted"
                + " refunds, so its inputs are read again, once."
                + (gone.isEmpty()
                    ? ""
                    : " The trips of %s, such as %s, stay as they are until they are given again."
                        .formatted(
                            Figures.count(gone.size(), "absent input"), gone.iterator().next())));
    return withCoverage(renewed, toRead.keySet());
  }

  /**
   * The first release hid parts of a name that looked like secrets, which misled the checks that go
   * by a file's name.
   */
  private static boolean hasHiddenName(FileResult result) {
    return !result.name().startsWith(result.input().name());
  }

  private FileResult tableAgain(FileResult known) {
    FileResult now = ingest.readAgain(known);
    if (!ingest.cluster().hasChosenZone()
        && now.counts().times().wasReadOutside(ZoneId.systemDefault())) {
      ingest
          .listener()
          .warn(
              ("An earlier release read the TIMESTAMP columns of %s in the machine's zone. They are"
                   + " now read as instants, which moves their times. If they hold the city's wall"
                   + " clock, marked as UTC, set ingest.clock=wall-clock.")
                  .formatted(known.name()));
    }
    return now;
  }

  /**
   * The first release kept no coverage, so that of an input which is not read again is made from
   * its stored trips.
   */
  private List<FileResult> withCoverage(List<FileResult> sources, Set<String> toRead) {
    Predicate<FileResult> lacks =
        source ->
            !toRead.contains(source.input().name()) && source.counts().coverage().spans().isEmpty();
    List<DataFile> files =
        sources.stream().filter(lacks).flatMap(source -> source.files().stream()).toList();
    TaskFiles tasks = TaskFiles.of(ingest.cluster(), ingest.draft());
    Iterator<Coverage> made =
        ingest
            .cluster()
            .map(
                "Sampling earlier trips",
                "rows",
                files,
                DataFile::rows,
                file -> {
                  RowCounter counter = new RowCounter(trip -> {});
                  tasks.readTrips(file, counter::accept);
                  return counter.counts().coverage();
                })
            .iterator();
    List<FileResult> covered = new ArrayList<>();
    for (FileResult source : sources) {
      Coverage coverage = source.counts().coverage();
      for (int file = 0; lacks.test(source) && file < source.files().size(); file++) {
        coverage = coverage.plus(made.next());
      }
      covered.add(source.with(source.counts().with(coverage), source.files()));
    }
    return covered;
  }
}
