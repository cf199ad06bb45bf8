package org.taxidispatch.jobs.stages.ingest;

import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.shared.FileResult;

/** What a user should look into after an ingest. */
final class IngestWarnings {
  private static final int MOST_OVERLAPS = 5;

  private IngestWarnings() {}

  static List<String> ofOverlaps(List<FileResult> results) {
    return Overlap.among(results).stream().limit(MOST_OVERLAPS).map(Overlap::describe).toList();
  }

  static List<String> ofFiles(List<FileResult> results) {
    List<String> warnings = new ArrayList<>();
    for (FileResult result : results) {
      if (result.status() != FileResult.Status.READ) {
        warnings.add("Left out " + result.name() + ": " + result.message());
      } else if (2 * result.counts().rows(Reason.Kind.NO_PLACE) > result.counts().rowsRead()) {
        warnings.add("Most rows of " + result.name() + " record no pickup place.");
      }
    }
    List<FileResult> open =
        results.stream()
            .filter(
                result -> result.counts().trips() > 0 && result.counts().tripsWithDropoff() == 0)
            .toList();
    if (!open.isEmpty()) {
      warnings.add(
          ("No drop-off place was found in %s, such as %s. Their trips are demand, but cannot be"
                  + " replayed; if they have drop-offs, name the columns with ingest.columns.")
              .formatted(Figures.count(open.size(), "file"), open.get(0).name()));
    }
    return warnings;
  }
}
