package org.taxidispatch.jobs.parquet;

import java.io.Serializable;
import java.util.List;
import org.apache.parquet.schema.MessageType;

/**
 * A table's name, meaning and columns.
 *
 * @param grain what one row stands for
 * @param command the command that makes it
 */
public record Table(String name, String grain, String command, List<Column> columns)
    implements Serializable {
  public static Table of(String name, String grain, String command, Column... columns) {
    return new Table(name, grain, command, List.of(columns));
  }

  MessageType schema() {
    return new MessageType(name, columns.stream().map(Column::parquetType).toList());
  }

  /** Tables whose names start with an underscore are the pipeline's own, and get no view. */
  public static boolean isPublic(String name) {
    return !name.startsWith("_");
  }
}
