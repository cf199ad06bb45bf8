package org.taxidispatch.jobs.runtime.parquet;

import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/** Turns the values of one type into rows, and back. */
public interface Codec<R> extends Serializable {
  List<Column> columns();

  /** Gives the writer a value for each column. The caller ends the row. */
  void write(R value, RowWriter row);

  /** Asks a reader for the columns, and returns what decodes the row that the reader is at. */
  Supplier<R> bind(RowReader rows);
}
