package org.taxidispatch.jobs.ingest;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.trips.Trip;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.spark.TaskFiles;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.tables.IngestTables;
import org.taxidispatch.jobs.tables.TripRows;

/** Writes trips to files of bounded size. */
public final class TripFiles implements Consumer<Trip>, Closeable {
  private static final int ROWS_PER_FILE = 3_000_000;

  private final TaskFiles store;
  private final List<DataFile> files = new ArrayList<>();
  private @Nullable RowWriter rows;
  private String path = "";

  public TripFiles(TaskFiles store) {
    this.store = store;
  }

  @Override
  public void accept(Trip trip) {
    try {
      RowWriter open = rows;
      if (open == null) {
        path = StoreFiles.newPath(store.folder(), IngestTables.TRIPS);
        open = store.files().create(path, IngestTables.TRIPS);
        rows = open;
      }
      TripRows.write(open, trip);
      if (open.rows() == ROWS_PER_FILE) {
        close();
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }

  public List<DataFile> files() {
    return List.copyOf(files);
  }

  @Override
  public void close() throws IOException {
    RowWriter open = rows;
    if (open != null) {
      rows = null;
      open.close();
      files.add(new DataFile(path, open.rows(), open.bytes(), ""));
    }
  }
}
