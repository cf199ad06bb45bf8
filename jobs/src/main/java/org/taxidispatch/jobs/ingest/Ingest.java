package org.taxidispatch.jobs.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.read.InputFile;
import org.taxidispatch.jobs.read.InputFiles;
import org.taxidispatch.jobs.read.ReadOptions;
import org.taxidispatch.jobs.settings.IngestKeys;
import org.taxidispatch.jobs.settings.Settings;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Job;

/** Makes some files the store's trips. */
public final class Ingest {
  private static final int MOST_WARNINGS = 5;

  private Ingest() {}

  /** Replaces the store's trips by those of the inputs. */
  public static void run(Job job, List<String> inputs) throws IOException {
    List<InputFile> files = find(job, inputs);
    run(job, files, files, List.of());
  }

  /**
   * Makes the store's trips those of some files that are read now, and of others that an earlier
   * run read.
   *
   * @param listed the files that the inputs name now
   */
  public static List<FileResult> run(
      Job job, List<InputFile> listed, List<InputFile> toRead, List<FileResult> kept)
      throws IOException {
    job.cluster().enter(Stage.INGEST);
    job.cluster().warmUpInBackground();
    List<FileResult> results = new ArrayList<>(kept);
    results.addAll(new SourceReader(job).read(toRead));
    results.sort(Comparator.comparing(FileResult::name));
    results = RepeatedFiles.settle(job, results, listed);
    if (results.stream()
        .noneMatch(
            result ->
                result.status() == FileResult.Status.READ && result.account().rowsRead() > 0)) {
      throw new InputException(
          "No input has any rows to read, so nothing was published: "
              + results.stream()
                  .limit(3)
                  .map(
                      result ->
                          result.name()
                              + (result.message().isEmpty()
                                  ? " has only a header; fetch it again."
                                  : ": " + result.message()))
                  .collect(Collectors.joining(" ")));
    }
    requireNamedColumns(job.settings(), results);
    if (job.settings().get(IngestKeys.DROP_DUPLICATES)) {
      results = DuplicateRows.drop(job, results);
    } else {
      Overlap.among(results).stream()
          .limit(MOST_WARNINGS)
          .forEach(overlap -> job.terminal().warn(overlap.describe()));
    }
    job.draft().start(Stage.INGEST);
    IngestState.write(job.draft(), results);
    boolean synthetic =
        results.stream()
            .anyMatch(result -> result.synthetic() && result.status() == FileResult.Status.READ);
    job.draft()
        .finish(
            Stage.INGEST,
            job.settings().of(Stage.INGEST),
            Map.of("synthetic", Boolean.toString(synthetic)));
    IngestSummary.print(job.terminal(), results);
    return results;
  }

  public static List<InputFile> find(Job job, List<String> inputs) throws IOException {
    Set<String> passedOver = new TreeSet<>();
    List<InputFile> files = InputFiles.find(job.storage(), inputs, passedOver::add);
    if (!passedOver.isEmpty()) {
      job.terminal()
          .note("Passed over, as no trip files by their names: " + String.join(", ", passedOver));
    }
    return files;
  }

  /** Reads skipped files once more, and returns those of which more can be read now. */
  public static List<InputFile> retry(Job job, List<InputFile> files, List<FileResult> known)
      throws IOException {
    job.cluster().enter(Stage.INGEST);
    Set<String> skipped =
        known.stream()
            .filter(result -> result.status() == FileResult.Status.SKIPPED)
            .map(FileResult::name)
            .collect(Collectors.toSet());
    Set<InputFile> recovered = new LinkedHashSet<>();
    for (FileResult result : new SourceReader(job).read(files)) {
      if (result.status() == FileResult.Status.SKIPPED) {
        job.terminal()
            .warn(
                "Tried " + result.name() + " again, and it is still left out: " + result.message());
      } else if (skipped.contains(result.name()) || skipped.contains(result.input().name())) {
        recovered.add(result.input());
      }
    }
    return List.copyOf(recovered);
  }

  /** A file may lack the columns that the settings name, but if all do they are misspelt. */
  private static void requireNamedColumns(Settings settings, List<FileResult> results) {
    Map<Field, String> named = ReadOptions.of(settings).columns();
    if (!named.isEmpty()
        && results.stream()
            .noneMatch(result -> result.layout().equals(ReadOptions.CUSTOM_LAYOUT))) {
      throw new InputException(
          "No file has the columns " + named.values() + "; correct or remove ingest.columns.");
    }
  }
}
