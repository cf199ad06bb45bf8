package org.taxidispatch.jobs.read;

import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.files.Storage;

/** A file to ingest, as it was when it was listed. */
public record InputFile(URI uri, long bytes, long modifiedMillis) implements Serializable {
  public Path path() {
    return new Path(uri);
  }

  public String name() {
    return Storage.display(path());
  }

  public static InputFile of(FileStatus file) {
    return new InputFile(file.getPath().toUri(), file.getLen(), file.getModificationTime());
  }

  public boolean isUnchangedFrom(@Nullable InputFile earlier) {
    return earlier != null && earlier.bytes == bytes && earlier.modifiedMillis == modifiedMillis;
  }
}
