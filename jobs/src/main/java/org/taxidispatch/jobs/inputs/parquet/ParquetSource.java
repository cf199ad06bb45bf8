package org.taxidispatch.jobs.inputs.parquet;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.synthetic.SyntheticCity;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.inputs.files.InputFile;
import org.taxidispatch.jobs.inputs.rows.Binding;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.Source;
import org.taxidispatch.jobs.inputs.rows.TripChecker;
import org.taxidispatch.jobs.inputs.values.DateOrderSearch;
import org.taxidispatch.jobs.inputs.values.NumberText;
import org.taxidispatch.jobs.inputs.values.TimeText;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.parquet.RowReader;

/** Trips as Parquet. Each file's own types are used, so months need not agree. */
public record ParquetSource(
    InputFile file, Binding binding, TimeText.Order dateOrder, boolean synthetic)
    implements Source {
  public static Source probe(Storage storage, InputFile file, ReadOptions options)
      throws IOException {
    try (RowReader rows = new RowReader(storage, file.path(), file.bytes())) {
      List<String> names = rows.columnNames();
      Limits.requireFewColumns(names.size());
      Binding binding =
          Binding.of(names, options.formats().columns())
              .orElseThrow(() -> Binding.unrecognised(names));
      ParquetValue pickup = value(rows, binding.column(Field.PICKUP_TIME));
      Optional<ParquetValue> vendor =
          binding.vendorColumn() < 0
              ? Optional.empty()
              : Optional.of(value(rows, binding.vendorColumn()));
      DateOrderSearch dates = new DateOrderSearch(options);
      boolean synthetic = false;
      while (dates.wantsMore() && rows.next()) {
        dates.see(pickup.text());
        synthetic |= vendor.filter(name -> name.text().equals(SyntheticCity.VENDOR)).isPresent();
      }
      return new ParquetSource(file, binding, dates.result(), synthetic);
    }
  }

  private static ParquetValue value(RowReader rows, int column) {
    String name = rows.columnNames().get(column);
    if (!rows.isScalar(name)) {
      throw new InputException("its column " + name + " is nested; flatten it to one value a row.");
    }
    return new ParquetValue(rows.cell(name));
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public String layout() {
    return binding.layout();
  }

  @Override
  public long bytes() {
    return file.bytes();
  }

  @Override
  public boolean splittable() {
    return true;
  }

  @Override
  public void read(Storage storage, long start, long end, ReadOptions options, RowCounter counter)
      throws IOException {
    CityClock clock = new CityClock(options);
    TripChecker checker = new TripChecker(name(), binding, options, clock, counter);
    try (RowReader rows = new RowReader(storage, file.path(), file.bytes(), start, end)) {
      @Nullable ParquetValue[] values = new ParquetValue[Field.values().length];
      Arrays.stream(Field.values())
          .filter(binding::has)
          .forEach(field -> values[field.ordinal()] = value(rows, binding.column(field)));
      Row row = new Row(values, clock, new TimeText(clock, dateOrder));
      while (rows.next()) {
        checker.check(row, row.time(Field.PICKUP_TIME));
      }
    }
  }

  private record Row(@Nullable ParquetValue[] values, CityClock clock, TimeText times)
      implements RawRow {
    @Override
    public long time(Field field) {
      ParquetValue value = values[field.ordinal()];
      return value == null ? ABSENT : value.time(clock, times);
    }

    @Override
    public double degrees(Field field) {
      ParquetValue value = values[field.ordinal()];
      return value == null ? Double.NaN : value.number();
    }

    @Override
    public long whole(Field field) {
      return NumberText.whole(field == Field.DURATION ? Math.rint(degrees(field)) : degrees(field));
    }

    @Override
    public long vehicle() {
      ParquetValue value = values[Field.VEHICLE.ordinal()];
      return value == null ? ABSENT : value.id();
    }

    @Override
    public String get() {
      return Arrays.stream(Field.values())
          .flatMap(
              field ->
                  Stream.ofNullable(values[field.ordinal()])
                      .map(value -> field.label() + "=" + value.text()))
          .collect(Collectors.joining(" "));
    }
  }
}
