package org.taxidispatch.jobs.inputs.csv;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataInputStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.inputs.archives.TextContainer;
import org.taxidispatch.jobs.inputs.rows.Binding;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.Source;
import org.taxidispatch.jobs.inputs.rows.TripChecker;
import org.taxidispatch.jobs.inputs.values.NumberText;
import org.taxidispatch.jobs.inputs.values.TimeText;
import org.taxidispatch.jobs.runtime.files.Storage;

/**
 * Trips as separated text.
 *
 * @param firstRow the offset in the text at which the header ends
 */
record TextSource(
    TextContainer container,
    Binding binding,
    char separator,
    long firstRow,
    RowShape shape,
    TimeText.Order dateOrder,
    boolean synthetic,
    boolean splittable)
    implements Source {
  @Override
  public String name() {
    return container.name();
  }

  @Override
  public String layout() {
    return binding.layout();
  }

  @Override
  public long bytes() {
    return container.bytes();
  }

  @Override
  public void read(Storage storage, long start, long end, ReadOptions options, RowCounter counter)
      throws IOException {
    CityClock clock = new CityClock(options);
    TripChecker checker = new TripChecker(name(), binding, options, clock, counter);
    long first = Math.max(start, firstRow);
    long last = splittable ? end : Long.MAX_VALUE;
    try (Lines lines = open(storage, start)) {
      Row row =
          new Row(
              lines,
              new Fields(separator),
              new TimeText(clock, dateOrder),
              binding,
              options.formats().decimalMark());
      while (lines.next() && lines.offset() < last) {
        if (lines.offset() == 0) {
          lines.skipByteOrderMark();
        }
        if (lines.offset() >= first) {
          take(row, checker, options, counter);
        }
      }
    }
  }

  /**
   * A later range starts a byte early. A line that began before it then starts before it here too,
   * and is passed over.
   */
  private Lines open(Storage storage, long start) throws IOException {
    if (start == 0) {
      return new Lines(container.open(storage), 0);
    }
    FSDataInputStream in = container.file().open(storage);
    in.seek(start - 1);
    return new Lines(in, start - 1);
  }

  private void take(Row row, TripChecker checker, ReadOptions options, RowCounter counter) {
    Reason fault =
        row.fields().split(row.lines()) ? shape.fault(row.fields()) : Reason.BROKEN_QUOTES;
    long pickup = fault == null ? row.time(Field.PICKUP_TIME) : RawRow.UNREADABLE;
    if (pickup <= RawRow.UNREADABLE && isFiller(row, options)) {
      return;
    }
    if (fault == null) {
      checker.check(row, pickup);
      return;
    }
    if (fault != Reason.SHIFTED_FIELDS && row.lines().isUnterminated()) {
      throw truncated();
    }
    counter.countRow();
    counter.note(fault, row);
  }

  static InputException truncated() {
    return new InputException(
        "it is truncated: it ends in the middle of a row. Fetch it again, or delete its last"
            + " line.");
  }

  /** Whether a line is blank or repeats the header. */
  private boolean isFiller(Row row, ReadOptions options) {
    List<String> texts = row.fields().texts().subList(0, row.fields().filled());
    if (texts.stream().allMatch(text -> NumberText.clean(text).isEmpty())) {
      return true;
    }
    Optional<Binding> header = Binding.of(texts, options.formats().columns());
    if (header.isPresent()
        && !Arrays.equals(header.get().columnOfField(), binding.columnOfField())) {
      throw new InputException(
          "it has a second header with other columns; split it into one file per layout.");
    }
    return header.isPresent();
  }

  private record Row(
      Lines lines, Fields fields, TimeText times, Binding binding, String decimalMark)
      implements RawRow {
    @Override
    public long time(Field field) {
      fields.select(binding.column(field));
      return times.parse(fields.bytes, fields.from, fields.to);
    }

    @Override
    public double degrees(Field field) {
      fields.select(binding.column(field));
      return NumberText.decimal(fields.bytes, fields.from, fields.to);
    }

    @Override
    public long whole(Field field) {
      fields.select(binding.column(field));
      return NumberText.whole(fields.bytes, fields.from, fields.to, field, decimalMark);
    }

    @Override
    public long vehicle() {
      fields.select(binding.column(Field.VEHICLE));
      return NumberText.id(fields.bytes, fields.from, fields.to);
    }

    @Override
    public String get() {
      return lines.text();
    }
  }
}
