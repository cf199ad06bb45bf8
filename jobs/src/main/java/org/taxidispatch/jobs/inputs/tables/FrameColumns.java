package org.taxidispatch.jobs.inputs.tables;

import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.inputs.values.Columns;

/** One row of a data frame at a time, with every value as text. */
final class FrameColumns implements Columns {
  private final boolean[] numeric;
  private Row values = RowFactory.create();

  FrameColumns(boolean[] numeric) {
    this.numeric = numeric;
  }

  void moveTo(Row row) {
    values = row;
  }

  @Override
  public String text(int column) {
    return values.isNullAt(column) ? "" : values.getString(column);
  }

  @Override
  public long whole(int column, Field field, String decimalMark) {
    return Columns.super.whole(column, field, numeric[column] ? "point" : decimalMark);
  }
}
