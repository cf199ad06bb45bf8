package org.taxidispatch.jobs.inputs.files;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.files.Storage;

/** A file to ingest, as it was when it was listed, or a table. */
public record InputFile(URI uri, long bytes, long modifiedMillis) implements Serializable {
  /** Stands for rows that a Spark program handed over, which cannot be read again. */
  public static final InputFile DATASET = new InputFile(URI.create("dataset:/rows"), 0, 0);

  private static final String TABLE_SCHEME = "table";

  /** What an input or a target starts with if it is in Spark's catalog. */
  public static final String TABLE_PREFIX = TABLE_SCHEME + ":";

  /** A table or view of Spark's catalog, given as {@code table:NAME}. */
  static InputFile ofTable(String input) {
    try {
      return new InputFile(
          new URI(TABLE_SCHEME, input.substring(TABLE_PREFIX.length()).strip(), null), 0, 0);
    } catch (URISyntaxException fault) {
      throw new InputException("'" + input + "' names no table; write table:NAME.", fault);
    }
  }

  @JsonIgnore
  public boolean isTable() {
    return TABLE_SCHEME.equals(uri.getScheme());
  }

  public String tableName() {
    return uri.getSchemeSpecificPart();
  }

  public Path path() {
    return new Path(uri);
  }

  /** What the file is known by in the store. */
  public String name() {
    return isTable() ? TABLE_PREFIX + tableName() : Storage.name(path());
  }

  public static InputFile of(FileStatus file) {
    return new InputFile(file.getPath().toUri(), file.getLen(), file.getModificationTime());
  }

  /** The file as it is now, if it is still there. */
  public Optional<InputFile> now(Storage storage) throws IOException {
    if (isTable()) {
      return Optional.of(this);
    }
    return equals(DATASET) ? Optional.empty() : storage.status(path()).map(InputFile::of);
  }

  public boolean isUnchangedFrom(@Nullable InputFile earlier) {
    return earlier != null && earlier.bytes == bytes && earlier.modifiedMillis == modifiedMillis;
  }

  public FSDataInputStream open(Storage storage) throws IOException {
    return storage.open(path(), bytes);
  }
}
