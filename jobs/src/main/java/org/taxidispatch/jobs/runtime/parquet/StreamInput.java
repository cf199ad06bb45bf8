package org.taxidispatch.jobs.runtime.parquet;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.taxidispatch.jobs.runtime.files.Storage;

/** Lets Parquet read through {@link Storage}. */
record StreamInput(Storage storage, Path path, long bytes) implements InputFile {
  @Override
  public long getLength() {
    return bytes;
  }

  @Override
  public SeekableInputStream newStream() throws IOException {
    return HadoopStreams.wrap(storage.open(path, bytes));
  }
}
