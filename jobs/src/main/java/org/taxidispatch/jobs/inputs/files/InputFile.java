package org.taxidispatch.jobs.inputs.files;

import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.runtime.files.Storage;

/** A file to ingest, as it was when it was listed. */
public record InputFile(URI uri, long bytes, long modifiedMillis) implements Serializable {
  /** Stands for rows that a Spark program handed over, which cannot be read again. */
  public static final InputFile DATASET = new InputFile(URI.create("dataset:/rows"), 0, 0);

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

  /** The file as it is now, if it is still there. */
  public Optional<InputFile> now(Storage storage) throws IOException {
    return equals(DATASET) ? Optional.empty() : storage.status(path()).map(InputFile::of);
  }

  public boolean isUnchangedFrom(@Nullable InputFile earlier) {
    return earlier != null && earlier.bytes == bytes && earlier.modifiedMillis == modifiedMillis;
  }

  public FSDataInputStream open(Storage storage) throws IOException {
    return storage.open(path(), bytes);
  }
}
