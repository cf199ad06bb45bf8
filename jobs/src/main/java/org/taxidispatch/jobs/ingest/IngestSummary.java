package org.taxidispatch.jobs.ingest;

import java.util.Comparator;
import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.taxidispatch.jobs.read.Account;
import org.taxidispatch.jobs.read.Reason;
import org.taxidispatch.jobs.terminal.Terminal;
import org.taxidispatch.jobs.terminal.TextTable;
import org.taxidispatch.jobs.terminal.Words;

/** Tells the user what became of the files and their rows. */
final class IngestSummary {
  private static final int MOST_FILES_SHOWN = 15;

  private IngestSummary() {}

  static void print(Terminal terminal, List<FileResult> results) {
    Account total = IngestState.total(results);
    terminal.note(
        "Ingested %s: %s read = %s accepted + %s rejected, for %s."
            .formatted(
                Words.count(results.size(), "file"),
                Words.count(total.rowsRead(), "row"),
                Words.count(total.rowsAccepted()),
                Words.count(total.rowsRejected()),
                Words.count(total.trips(), "trip")));
    List<FileResult> shown =
        results.stream()
            .filter(result -> result.account().rowsRejected() > 0)
            .sorted(Comparator.comparingLong(result -> -result.account().rowsRejected()))
            .toList();
    if (!shown.isEmpty()) {
      TextTable files = new TextTable("file", "layout", "read", "accepted", "rejected");
      shown.stream()
          .limit(MOST_FILES_SHOWN)
          .forEach(
              result ->
                  files.add(
                      result.name().substring(sharedFolder(results).length()),
                      result.layout(),
                      Words.count(result.account().rowsRead()),
                      Words.count(result.account().rowsAccepted()),
                      Words.count(result.account().rowsRejected())));
      terminal.note(
          files
              + (shown.size() > MOST_FILES_SHOWN
                  ? "\n  and "
                      + (shown.size() - MOST_FILES_SHOWN)
                      + " more with rejected rows, in ingest_files"
                  : ""));
    }
    if (!total.findings().isEmpty()) {
      TextTable reasons = new TextTable("reason", "rows", "outcome", "example");
      total
          .findings()
          .forEach(
              (reason, found) ->
                  reasons.add(
                      reason.label(),
                      Words.count(found.rows()),
                      reason.kind() == Reason.Kind.REPAIR ? "repaired" : "rejected",
                      found.examples().get(0).replaceAll("(?s)^(.{57}).{4,}", "$1...")));
      terminal.note(reasons.toString());
    }
    for (FileResult result : results) {
      if (result.status() != FileResult.Status.READ) {
        terminal.warn("Left out " + result.name() + ": " + result.message());
      } else if (2 * result.account().rows(Reason.Kind.NO_PLACE) > result.account().rowsRead()) {
        terminal.warn("Most rows of " + result.name() + " record no pickup place.");
      }
    }
    List<FileResult> open =
        results.stream()
            .filter(
                result -> result.account().trips() > 0 && result.account().tripsWithDropoff() == 0)
            .toList();
    if (!open.isEmpty()) {
      terminal.warn(
          ("No drop-off place was found in %s, such as %s. Their trips are demand, but cannot be"
                  + " replayed; if they have drop-offs, name the columns with ingest.columns.")
              .formatted(Words.count(open.size(), "file"), open.get(0).name()));
    }
  }

  private static String sharedFolder(List<FileResult> results) {
    String shared =
        StringUtils.getCommonPrefix(results.stream().map(FileResult::name).toArray(String[]::new));
    return shared.substring(0, shared.lastIndexOf('/') + 1);
  }
}
