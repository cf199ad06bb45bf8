package org.taxidispatch.jobs.stages.ingest;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.taxidispatch.jobs.stages.shared.FileResult;

/** Two files that have most of their trips in common, as a file and its correction do. */
public record Overlap(FileResult first, FileResult second) {
  /** Each pair once, among the files whose trips are in the store. */
  public static List<Overlap> among(List<FileResult> results) {
    List<FileResult> read =
        results.stream().filter(result -> result.status() == FileResult.Status.READ).toList();
    Map<Long, List<Integer>> holders = new HashMap<>();
    List<Overlap> overlaps = new ArrayList<>();
    for (int index = 0; index < read.size(); index++) {
      FileResult later = read.get(index);
      Map<Integer, Integer> shared = new TreeMap<>();
      for (long hash : later.counts().sketch()) {
        List<Integer> earlier = holders.computeIfAbsent(hash, key -> new ArrayList<>());
        earlier.forEach(file -> shared.merge(file, 1, Integer::sum));
        earlier.add(index);
      }
      shared.forEach(
          (file, count) -> {
            if (2 * count > Math.max(sketchSize(read.get(file)), sketchSize(later))) {
              overlaps.add(new Overlap(read.get(file), later));
            }
          });
    }
    return overlaps;
  }

  private static int sketchSize(FileResult result) {
    return result.counts().sketch().size();
  }

  Overlap swapped() {
    return new Overlap(second, first);
  }

  boolean secondSpansFirst() {
    return second.counts().firstDay() <= first.counts().firstDay()
        && second.counts().lastDay() >= first.counts().lastDay();
  }

  /** The fault and its remedies. */
  public String describe() {
    return ("%s and %s hold mostly the same trips. So that none counts twice, give only one of"
            + " them, or set ingest.drop-duplicate-rows=true.")
        .formatted(first.name(), second.name());
  }
}
