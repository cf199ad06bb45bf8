package org.taxidispatch.jobs.runtime.parquet;

import java.io.Serializable;
import java.util.List;

/**
 * A table's name and meaning, and the codec of its rows.
 *
 * @param grain what one row stands for
 * @param command the command that makes it
 */
public record Table<R>(String name, String grain, String command, Codec<R> codec)
    implements Serializable {
  /** A table whose rows are records. */
  public static <R extends Record> Table<R> of(
      Class<R> row, String name, String grain, String command) {
    return new Table<>(name, grain, command, new RecordCodec<>(row));
  }

  public List<Column> columns() {
    return codec.columns();
  }

  /** The same table read as a smaller record, so that only its columns are decoded. */
  public <P extends Record> Table<P> projected(Class<P> part) {
    Table<P> projection = of(part, name, grain, command);
    for (Column column : projection.columns()) {
      if (columns().stream()
          .noneMatch(own -> own.name().equals(column.name()) && own.kind() == column.kind())) {
        throw new IllegalArgumentException(
            "The table %s has no %s column %s".formatted(name, column.kind(), column.name()));
      }
    }
    return projection;
  }

  /** Tables whose names start with an underscore are the pipeline's own, and get no view. */
  public static boolean isPublic(String name) {
    return !name.startsWith("_");
  }
}
