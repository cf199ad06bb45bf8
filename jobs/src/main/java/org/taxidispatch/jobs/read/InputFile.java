package org.taxidispatch.jobs.read;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.files.Storage;

/** A file to ingest, as it was when it was listed. */
public record InputFile(URI uri, long bytes, long modifiedMillis) implements Serializable {
  public Path path() {
    return new Path(uri);
  }

  /** What the file is known by in the store. */
  public String name() {
    return Storage.name(path());
  }

  public static InputFile of(FileStatus file) {
    return new InputFile(file.getPath().toUri(), file.getLen(), file.getModificationTime());
  }

  public boolean isUnchangedFrom(@Nullable InputFile earlier) {
    return earlier != null && earlier.bytes == bytes && earlier.modifiedMillis == modifiedMillis;
  }

  FSDataInputStream open(Storage storage) throws IOException {
    return storage.open(path(), bytes);
  }
}
