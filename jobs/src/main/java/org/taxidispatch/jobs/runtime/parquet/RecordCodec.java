package org.taxidispatch.jobs.runtime.parquet;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A record as a row. Each component is a column, named in snake case. NaN, null and an empty array
 * are stored as null, and a column that a file lacks reads as if it held only nulls. Only the first
 * column must be there, which tells a file of this table from a foreign one.
 *
 * <p>A component that is itself a record stands for its own columns. If it has a {@link Meaning},
 * its name leads theirs, and its component {@code value} takes that name and meaning as they are.
 */
record RecordCodec<R extends Record>(Class<R> type) implements Codec<R> {
  private static final ClassValue<RecordLayout> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected RecordLayout computeValue(Class<?> type) {
          return new RecordLayout(type, "", "");
        }
      };

  @Override
  public List<Column> columns() {
    return LAYOUTS.get(type).columns();
  }

  @Override
  public void write(R value, RowWriter row) {
    LAYOUTS.get(type).write(value, row);
  }

  @Override
  public Supplier<R> bind(RowReader rows) {
    rows.cell(columns().get(0).name());
    Supplier<@Nullable Object> decoder = LAYOUTS.get(type).bind(rows);
    return () -> type.cast(Objects.requireNonNull(decoder.get()));
  }
}
