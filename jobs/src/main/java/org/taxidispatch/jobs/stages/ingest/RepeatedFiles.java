package org.taxidispatch.jobs.stages.ingest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.stages.shared.FileResult;

/** Decides which of the files that hold the same trips counts. */
final class RepeatedFiles {
  private RepeatedFiles() {}

  /**
   * The names of the files that are no longer listed, and give way to one that is and that holds
   * their trips and dates.
   */
  static Set<String> replaced(List<FileResult> results, List<InputFile> listed) {
    Set<String> names = listed.stream().map(InputFile::name).collect(Collectors.toSet());
    Set<String> replaced = new TreeSet<>();
    for (Overlap found : Overlap.among(results)) {
      for (Overlap pair : List.of(found, found.swapped())) {
        if (!names.contains(pair.first().input().name())
            && names.contains(pair.second().input().name())
            && pair.secondSpansFirst()) {
          replaced.add(pair.first().name());
        }
      }
    }
    return replaced;
  }

  /**
   * Of files with the same trips, keeps the one that lost the fewest to its name's month, and then
   * the first. The others are marked as its repeats.
   */
  static List<FileResult> marked(List<FileResult> results) {
    Map<Long, FileResult> originals = new HashMap<>();
    for (FileResult result : results) {
      FileResult best = originals.get(result.counts().fingerprint());
      if (isComparable(result)
          && (best == null || result.counts().trips() > best.counts().trips())) {
        originals.put(result.counts().fingerprint(), result);
      }
    }
    List<FileResult> marked = new ArrayList<>();
    for (FileResult result : results) {
      FileResult original = originals.getOrDefault(result.counts().fingerprint(), result);
      marked.add(
          !isComparable(result) || original.equals(result) ? result : result.repeating(original));
    }
    return marked;
  }

  private static boolean isComparable(FileResult result) {
    return result.status() == FileResult.Status.READ && result.counts().fingerprint() != 0;
  }
}
