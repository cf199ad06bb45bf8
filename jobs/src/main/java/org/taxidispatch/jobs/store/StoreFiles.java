package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.parquet.RowReader;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.parquet.Table;

/** Reads and writes a store's data files, on the driver or in a task. */
public record StoreFiles(Storage storage, Path root) {
  /** Fills a file with rows. */
  public interface Filler {
    void fill(RowWriter rows) throws IOException;
  }

  /** Reads a file's rows. */
  public interface Drainer {
    void drain(RowReader rows) throws IOException;
  }

  /** A name that no other run, task or attempt uses. */
  public static String newPath(String folder, Table table) {
    return folder
        + "/"
        + table.name()
        + "/"
        + UUID.randomUUID().toString().substring(0, 18)
        + ".parquet";
  }

  public RowWriter create(String path, Table table) throws IOException {
    return new RowWriter(table, storage.create(new Path(root, path)));
  }

  public DataFile write(String folder, Table table, Filler filler) throws IOException {
    String path = newPath(folder, table);
    RowWriter rows = create(path, table);
    try (rows) {
      filler.fill(rows);
    }
    return new DataFile(path, rows.rows(), rows.bytes(), "");
  }

  public void read(DataFile file, Drainer drainer) throws IOException {
    try (RowReader rows = new RowReader(storage, new Path(root, file.path()), file.bytes())) {
      drainer.drain(rows);
    }
  }

  public void delete(String path) throws IOException {
    storage.delete(new Path(root, path));
  }
}
