package org.taxidispatch.jobs.read;

import java.io.Serializable;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.jobs.files.Storage;

/** A file to ingest, as it was when it was listed. */
public record InputFile(URI uri, long bytes, long modifiedMillis) implements Serializable {
  public Path path() {
    return new Path(uri);
  }

  public String name() {
    return Storage.display(path());
  }
}
