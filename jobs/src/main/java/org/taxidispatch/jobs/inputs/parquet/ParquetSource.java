package org.taxidispatch.jobs.inputs.parquet;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.inputs.archives.Container;
import org.taxidispatch.jobs.inputs.rows.Binding;
import org.taxidispatch.jobs.inputs.rows.FolderKeys;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.Source;
import org.taxidispatch.jobs.inputs.rows.TripChecker;
import org.taxidispatch.jobs.inputs.values.BoundRow;
import org.taxidispatch.jobs.inputs.values.BoundSource;
import org.taxidispatch.jobs.inputs.values.HabitSearch;
import org.taxidispatch.jobs.inputs.values.Habits;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.files.StorageException;
import org.taxidispatch.jobs.runtime.parquet.RowReader;

/** Trips as Parquet. Each file's own types are used, so months need not agree. */
public record ParquetSource(Container container, Binding binding, Habits habits)
    implements BoundSource {
  /** Spark lacks the other codecs, or reads only some writers' idea of them. */
  private static final Set<String> SURE_CODECS = Set.of("UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD");

  public static Source probe(Storage storage, Container container, ReadOptions options)
      throws IOException {
    try (RowReader rows = new RowReader(storage, container.file().path(), container.bytes())) {
      List<String> names = rows.columnNames();
      Limits.requireFewColumns(names.size());
      Binding binding =
          Binding.of(names, FolderKeys.of(container.name()), options.formats().columns())
              .orElseThrow(() -> Binding.unrecognised(names));
      HabitSearch habits =
          new HabitSearch(
              binding, new ParquetColumns(rows, binding, binding.probedColumns()), options);
      while (habits.wantsMore() && next(rows)) {
        habits.see();
      }
      return new ParquetSource(container, binding, habits.result());
    }
  }

  /** Moves on, and blames an unusual codec for a failure to do so. */
  private static boolean next(RowReader rows) throws IOException {
    try {
      return rows.next();
    } catch (IOException | RuntimeException | LinkageError fault) {
      Optional<String> codec =
          rows.codecs().stream().filter(name -> !SURE_CODECS.contains(name)).findFirst();
      if (codec.isEmpty() || StorageException.behind(fault).isPresent()) {
        throw fault;
      }
      throw new InputException(
          "it is Parquet with the codec "
              + codec.get()
              + ", which this Spark cannot read. Write it again with zstd or snappy, as PyArrow"
              + " does with pq.write_table(pq.read_table('old.parquet'), 'new.parquet').",
          fault);
    }
  }

  @Override
  public boolean splittable() {
    return true;
  }

  @Override
  public void read(Storage storage, long start, long end, ReadOptions options, RowCounter counter)
      throws IOException {
    try (RowReader rows = new RowReader(storage, container.file().path(), bytes(), start, end)) {
      BoundRow row =
          new BoundRow(
              binding, new ParquetColumns(rows, binding, binding.fieldColumns()), habits, options);
      TripChecker checker = row.checker(name(), counter);
      rows.reportProgress();
      while (next(rows)) {
        checker.check(row, row.time(Field.PICKUP_TIME));
      }
    }
  }
}
