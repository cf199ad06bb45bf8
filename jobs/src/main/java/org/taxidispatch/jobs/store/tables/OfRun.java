package org.taxidispatch.jobs.store.tables;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.taxidispatch.jobs.runtime.parquet.Cell;
import org.taxidispatch.jobs.runtime.parquet.Codec;
import org.taxidispatch.jobs.runtime.parquet.Column;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.runtime.parquet.RowWriter;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of some table, led by the number of the run that made it. */
public record OfRun<R>(int run, R row) {
  private static final Column RUN =
      Column.Kind.INTEGER.named("run", "The run that made the row; see `runs`.");

  static <R> Table<OfRun<R>> table(String name, String grain, String command, Table<R> plain) {
    return new Table<>(name, grain, command, new RunCodec<>(plain.codec()));
  }

  private record RunCodec<R>(Codec<R> plain) implements Codec<OfRun<R>> {
    @Override
    public List<Column> columns() {
      return Stream.concat(Stream.of(RUN), plain.columns().stream()).toList();
    }

    @Override
    public void write(OfRun<R> value, RowWriter row) {
      plain.write(value.row(), row.integer(value.run()));
    }

    @Override
    public Supplier<OfRun<R>> bind(RowReader rows) {
      Cell run = rows.cell(RUN.name());
      Supplier<R> rest = plain.bind(rows);
      return () -> new OfRun<>(run.integer(), rest.get());
    }
  }
}
