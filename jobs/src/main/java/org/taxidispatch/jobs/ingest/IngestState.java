package org.taxidispatch.jobs.ingest;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.read.Account;
import org.taxidispatch.jobs.read.Reason;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.tables.IngestTables;

/** The tables that account for the input files. */
public final class IngestState {
  private static final ObjectMapper JSON = new ObjectMapper();

  private IngestState() {}

  public static List<FileResult> read(Snapshot snapshot) throws IOException {
    List<FileResult> results = new ArrayList<>();
    snapshot.read(
        IngestTables.STATE,
        rows -> {
          Cell json = rows.cell("json");
          while (rows.next()) {
            results.add(JSON.readValue(json.text(), FileResult.class));
          }
        });
    return results;
  }

  public static Account total(List<FileResult> results) {
    return results.stream().map(FileResult::account).reduce(Account.EMPTY, Account::plus);
  }

  static void write(Draft draft, List<FileResult> results) throws IOException {
    draft.put(
        IngestTables.TRIPS, results.stream().flatMap(result -> result.files().stream()).toList());
    draft.write(IngestTables.FILES, rows -> results.forEach(result -> writeFile(rows, result)));
    draft.write(
        IngestTables.REJECTS,
        rows -> writeFindings(rows, results, kind -> kind != Reason.Kind.REPAIR));
    draft.write(
        IngestTables.REPAIRS,
        rows -> writeFindings(rows, results, kind -> kind == Reason.Kind.REPAIR));
    draft.write(IngestTables.STATE, rows -> writeState(rows, results));
  }

  /** Points the account of each input at the files that its trips were rewritten to. */
  public static void followTrips(Draft draft, UnaryOperator<DataFile> renewed) throws IOException {
    List<FileResult> results =
        read(draft.snapshot()).stream()
            .map(
                result ->
                    result.with(result.account(), result.files().stream().map(renewed).toList()))
            .toList();
    draft.replaceFiles(
        IngestTables.STATE.name(),
        List.of(draft.file(IngestTables.STATE, rows -> writeState(rows, results))));
  }

  private static void writeState(RowWriter rows, List<FileResult> results) throws IOException {
    for (FileResult result : results) {
      rows.text(JSON.writeValueAsString(result.withoutSecrets())).endRow();
    }
  }

  private static void writeFile(RowWriter rows, FileResult result) {
    Account account = result.account();
    rows.text(result.name())
        .text(result.layout())
        .text(result.status().name().toLowerCase(Locale.ROOT))
        .bigint(account.rowsRead())
        .bigint(account.rowsAccepted())
        .bigint(account.rowsRejected())
        .bigint(account.trips());
    if (account.firstDay() <= account.lastDay()) {
      rows.date(LocalDate.ofEpochDay(account.firstDay()))
          .date(LocalDate.ofEpochDay(account.lastDay()));
    } else {
      rows.absent().absent();
    }
    rows.bigint(result.input().bytes())
        .flag(result.synthetic())
        .text(result.message().isEmpty() ? null : result.message())
        .endRow();
  }

  private static void writeFindings(
      RowWriter rows, List<FileResult> results, Predicate<Reason.Kind> wanted) {
    results.forEach(
        result ->
            result
                .account()
                .findings()
                .forEach(
                    (reason, found) -> {
                      if (wanted.test(reason.kind())) {
                        rows.text(result.name())
                            .text(reason.label())
                            .bigint(found.rows())
                            .text(String.join("\n", found.examples()))
                            .endRow();
                      }
                    }));
  }
}
