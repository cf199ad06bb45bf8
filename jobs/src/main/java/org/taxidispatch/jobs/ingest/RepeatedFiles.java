package org.taxidispatch.jobs.ingest;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.jobs.read.InputFile;
import org.taxidispatch.jobs.spark.Job;

/** Decides which of the files that hold the same trips counts. */
final class RepeatedFiles {
  private RepeatedFiles() {}

  static List<FileResult> settle(Job job, List<FileResult> results, List<InputFile> listed) {
    return withoutRepeatedFiles(withoutReplacedFiles(job, results, listed));
  }

  /** A file that is no longer listed gives way to one that is, and holds its trips and dates. */
  private static List<FileResult> withoutReplacedFiles(
      Job job, List<FileResult> results, List<InputFile> listed) {
    Set<String> names = listed.stream().map(InputFile::name).collect(Collectors.toSet());
    Set<String> replaced =
        Overlap.among(results).stream()
            .flatMap(overlap -> Stream.of(overlap, overlap.swapped()))
            .filter(
                overlap ->
                    !names.contains(overlap.first().input().name())
                        && names.contains(overlap.second().input().name())
                        && overlap.secondSpansFirst())
            .map(overlap -> overlap.first().name())
            .collect(Collectors.toCollection(TreeSet::new));
    if (!replaced.isEmpty()) {
      job.terminal().note("Replaced by files of other names: " + String.join(", ", replaced));
    }
    return results.stream().filter(result -> !replaced.contains(result.name())).toList();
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
              return original.equals(result) ? result : result.repeating(original);
            })
        .toList();
  }
}
