package org.taxidispatch.jobs.stages.ingest;

import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.sql.Row;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.tables.FrameSource;
import org.taxidispatch.jobs.stages.shared.TaskFiles;
import org.taxidispatch.jobs.stages.shared.TripFiles;

/** What a task found in one partition of a data frame. */
record FramePart(Part.Result result, boolean synthetic) implements Serializable {
  /**
   * A failure to compute the rows is Spark's to retry, so only a complaint about their content
   * refuses them.
   */
  static FramePart read(
      FrameSource source, Iterator<Row> rows, TaskFiles store, ReadOptions options)
      throws IOException {
    TripFiles files = new TripFiles(store);
    RowCounter counter = new RowCounter(files);
    boolean synthetic = false;
    String fault = "";
    try (files) {
      synthetic = source.read(rows, options, counter);
    } catch (InputException unreadable) {
      fault = String.valueOf(unreadable.getMessage());
    }
    return new FramePart(new Part.Result(counter.counts(), files.files(), fault), synthetic);
  }
}
