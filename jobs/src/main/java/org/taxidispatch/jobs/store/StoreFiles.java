package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
        + DataFile.SUFFIX;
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

  public RowReader open(DataFile file) throws IOException {
    return new RowReader(storage, new Path(root, file.path()), file.bytes());
  }

  public void read(DataFile file, Drainer drainer) throws IOException {
    try (RowReader rows = open(file)) {
      drainer.drain(rows);
    }
  }

  /** A file that is absent or has another size than it was written with, if there is one. */
  Optional<DataFile> firstDamaged(List<DataFile> files) throws IOException {
    Set<Path> listed = new HashSet<>();
    Map<String, Long> sizes = new HashMap<>();
    for (DataFile file : files) {
      Path path = new Path(root, file.path());
      if (listed.add(path.getParent())) {
        storage
            .list(path.getParent())
            .forEach(entry -> sizes.put(entry.getPath().toUri().getPath(), entry.getLen()));
      }
      if (sizes.getOrDefault(path.toUri().getPath(), -1L) != file.bytes()) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  public void delete(String path) throws IOException {
    storage.delete(new Path(root, path));
  }
}
