package org.taxidispatch.jobs.ingest;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.read.InputFile;
import org.taxidispatch.jobs.read.InputFiles;
import org.taxidispatch.jobs.settings.IngestKeys;
import org.taxidispatch.jobs.settings.Stage;
import org.taxidispatch.jobs.spark.Job;

/** Makes some files the store's trips. */
public final class Ingest {
  private Ingest() {}

  /** Replaces the store's trips by those of the inputs. */
  public static void run(Job job, List<String> inputs) throws IOException {
    run(job, find(job, inputs), List.of());
  }

  /**
   * Makes the store's trips those of some files that are read now, and of others that an earlier
   * run read.
   */
  public static List<FileResult> run(Job job, List<InputFile> toRead, List<FileResult> kept)
      throws IOException {
    List<FileResult> results = new ArrayList<>(kept);
    results.addAll(new SourceReader(job).read(toRead));
    results.sort(Comparator.comparing(FileResult::name));
    results = withoutRepeatedFiles(results);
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
    if (job.settings().get(IngestKeys.DROP_DUPLICATES)) {
      results = DuplicateRows.drop(job, results);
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

  /**
   * Of files with the same trips, keeps the one that lost the fewest to its name's month, and then
   * the first.
   */
  private static List<FileResult> withoutRepeatedFiles(List<FileResult> results) {
    Map<Long, FileResult> originals = new HashMap<>();
    Predicate<FileResult> comparable =
        result -> result.status() == FileResult.Status.READ && result.account().fingerprint() != 0;
    results.stream()
        .filter(comparable)
        .forEach(
            result ->
                originals.merge(
                    result.account().fingerprint(),
                    result,
                    (first, later) ->
                        later.account().trips() > first.account().trips() ? later : first));
    return results.stream()
        .map(
            result -> {
              FileResult original =
                  comparable.test(result)
                      ? originals.getOrDefault(result.account().fingerprint(), result)
                      : result;
              return original.name().equals(result.name()) ? result : result.repeating(original);
            })
        .toList();
  }
}
