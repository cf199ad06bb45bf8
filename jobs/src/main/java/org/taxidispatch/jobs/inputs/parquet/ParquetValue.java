package org.taxidispatch.jobs.inputs.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalTime;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.taxidispatch.core.trips.Slots;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.values.NumberText;
import org.taxidispatch.jobs.inputs.values.TimeText;
import org.taxidispatch.jobs.runtime.parquet.Cell;

/** Reads a column as a time or a number, whichever type this month's file gave it. */
final class ParquetValue {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private enum Form {
    INTEGER,
    FLOATING,
    DECIMAL,
    BINARY_DECIMAL,
    TEXT,
    TIMESTAMP,
    INSTANT,
    INT96,
    DATE,
    TIME_OF_DAY
  }

  private final Cell cell;
  private final Form form;
  private long ticksPerSecond = 1;
  private int scale;

  ParquetValue(Cell cell) {
    this.cell = cell;
    LogicalTypeAnnotation logical = cell.type().getLogicalTypeAnnotation();
    Form plain =
        switch (cell.type().getPrimitiveTypeName()) {
          case INT96 -> Form.INT96;
          case FLOAT, DOUBLE -> Form.FLOATING;
          case BINARY, FIXED_LEN_BYTE_ARRAY -> Form.TEXT;
          default -> Form.INTEGER;
        };
    if (logical instanceof TimestampLogicalTypeAnnotation timestamp) {
      form = timestamp.isAdjustedToUTC() ? Form.INSTANT : Form.TIMESTAMP;
      ticksPerSecond = ticksPerSecond(timestamp.getUnit());
    } else if (logical instanceof LogicalTypeAnnotation.TimeLogicalTypeAnnotation time) {
      form = Form.TIME_OF_DAY;
      ticksPerSecond = ticksPerSecond(time.getUnit());
    } else if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      form = plain == Form.TEXT ? Form.BINARY_DECIMAL : Form.DECIMAL;
      scale = decimal.getScale();
    } else {
      form = logical instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation ? Form.DATE : plain;
    }
  }

  private static long ticksPerSecond(LogicalTypeAnnotation.TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> 1_000;
      case MICROS -> 1_000_000;
      case NANOS -> 1_000_000_000;
    };
  }

  long time(TimeText text) {
    CityClock clock = text.clock();
    if (cell.isNull()) {
      return RawRow.ABSENT;
    }
    return switch (form) {
      case TIMESTAMP -> clock.unzoned(Math.floorDiv(cell.bigint(), ticksPerSecond));
      case INSTANT -> clock.zoned(Math.floorDiv(cell.bigint(), ticksPerSecond), 0);
      case INT96 -> clock.int96(int96Second());
      case TEXT -> parse(text, cell.bytes());
      case INTEGER -> clock.fromEpoch(cell.bigint());
      case DATE, TIME_OF_DAY -> RawRow.UNREADABLE;
      default -> Double.isNaN(number()) ? RawRow.ABSENT : clock.fromNumber(number());
    };
  }

  double number() {
    if (cell.isNull()) {
      return Double.NaN;
    }
    return switch (form) {
      case INTEGER, FLOATING -> cell.number();
      case DECIMAL -> BigDecimal.valueOf(cell.bigint(), scale).doubleValue();
      case BINARY_DECIMAL -> new BigDecimal(new BigInteger(cell.bytes()), scale).doubleValue();
      case TEXT -> NumberText.decimal(cell.bytes(), 0, cell.bytes().length);
      default -> Double.POSITIVE_INFINITY;
    };
  }

  long id() {
    if (form == Form.TEXT) {
      byte[] bytes = cell.bytes();
      return NumberText.id(bytes, 0, bytes.length);
    }
    if (Double.isNaN(number())) {
      return RawRow.ABSENT;
    }
    return form == Form.INTEGER ? cell.bigint() : (long) number();
  }

  /** The value as people would write it. */
  String text() {
    if (cell.isNull()) {
      return "";
    }
    return switch (form) {
      case TEXT -> cell.text();
      case TIMESTAMP, INSTANT ->
          Instant.ofEpochSecond(cell.bigint() / ticksPerSecond)
              .toString()
              .replace("Z", form == Form.INSTANT ? "Z" : "");
      case INT96 -> Instant.ofEpochSecond(int96Second()).toString().replace("Z", "");
      case DATE -> cell.date().toString();
      case TIME_OF_DAY -> LocalTime.MIDNIGHT.plusSeconds(cell.bigint() / ticksPerSecond).toString();
      case INTEGER -> Long.toString(cell.bigint());
      default -> Double.toString(number());
    };
  }

  private static long parse(TimeText text, byte[] bytes) {
    return text.parse(bytes, 0, bytes.length);
  }

  private long int96Second() {
    ByteBuffer bytes = ByteBuffer.wrap(cell.bytes()).order(ByteOrder.LITTLE_ENDIAN);
    return bytes.getLong() / 1_000_000_000
        + (bytes.getInt() - JULIAN_DAY_OF_1970) * Slots.DAY_SECONDS;
  }
}
