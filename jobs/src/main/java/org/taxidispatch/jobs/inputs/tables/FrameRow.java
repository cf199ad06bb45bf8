package org.taxidispatch.jobs.inputs.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.spark.sql.Row;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.values.NumberText;
import org.taxidispatch.jobs.inputs.values.TimeText;

/** One row of a data frame, with every value as text. */
record FrameRow(FrameSource source, Row values, TimeText times, String decimalMark)
    implements RawRow {
  @Override
  public long time(Field field) {
    byte[] text = bytes(field);
    return text.length == 0 ? ABSENT : times.parse(text, 0, text.length);
  }

  @Override
  public double degrees(Field field) {
    byte[] text = bytes(field);
    return text.length == 0 ? Double.NaN : NumberText.decimal(text, 0, text.length);
  }

  @Override
  public long whole(Field field) {
    byte[] text = bytes(field);
    if (text.length == 0) {
      return ABSENT;
    }
    return NumberText.whole(
        text,
        0,
        text.length,
        field,
        source.numeric()[source.binding().column(field)] ? "point" : decimalMark);
  }

  @Override
  public long vehicle() {
    byte[] text = bytes(Field.VEHICLE);
    return text.length == 0 ? ABSENT : NumberText.id(text, 0, text.length);
  }

  @Override
  public String get() {
    return Arrays.stream(Field.values())
        .filter(source.binding()::has)
        .map(field -> field.label() + "=" + text(field))
        .collect(Collectors.joining(" "));
  }

  private byte[] bytes(Field field) {
    return text(field).getBytes(UTF_8);
  }

  private String text(Field field) {
    int column = source.binding().column(field);
    return column < 0 || values.isNullAt(column) ? "" : values.getString(column);
  }
}
