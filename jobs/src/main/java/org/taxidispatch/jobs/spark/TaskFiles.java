package org.taxidispatch.jobs.spark;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.StoreFiles;

/** What a task needs to read the store and to write into a draft. */
public record TaskFiles(Shared<SerializableConfiguration> hadoop, URI root, String folder)
    implements Serializable {
  public Storage storage() {
    return new Storage(hadoop.value().value());
  }

  public StoreFiles files() {
    return new StoreFiles(storage(), new Path(root));
  }

  public DataFile write(Table table, StoreFiles.Filler filler) throws IOException {
    return files().write(folder, table, filler);
  }
}
