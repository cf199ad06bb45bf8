package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.FindingRow;
import org.taxidispatch.jobs.store.tables.IngestFileRow;

/** The report's part on the input files. */
record InputData(int fileCount, long tripCount, List<IngestFileRow> files, List<Rejected> rejects) {
  record Rejected(String reason, long rowCount) {}

  static InputData gather(Snapshot snapshot) throws IOException {
    List<IngestFileRow> files = snapshot.all(IngestFileRow.TABLE);
    Map<String, Long> byReason = new LinkedHashMap<>();
    for (FindingRow row : snapshot.all(FindingRow.REJECTS)) {
      byReason.merge(row.reason(), row.rowCount(), Long::sum);
    }
    List<Rejected> rejects = new ArrayList<>();
    byReason.forEach((reason, rows) -> rejects.add(new Rejected(reason, rows)));
    Comparator<IngestFileRow> mostRejectedFirst =
        Comparator.comparingLong(file -> -file.rows().rowsRejected());
    return new InputData(
        files.size(),
        files.stream().mapToLong(file -> file.rows().rowsAccepted()).sum(),
        files.stream().sorted(mostRejectedFirst).limit(ReportData.MOST_FILES).toList(),
        rejects);
  }
}
