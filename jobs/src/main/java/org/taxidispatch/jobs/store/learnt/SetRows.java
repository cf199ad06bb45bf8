package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.taxidispatch.core.learning.bootstrap.SetCatalog;
import org.taxidispatch.core.learning.bootstrap.SetEstimate;
import org.taxidispatch.core.learning.bootstrap.StoredSet;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.spi.SetKind;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.parquet.Cell;
import org.taxidispatch.jobs.runtime.parquet.RowReader;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.StoreFiles;
import org.taxidispatch.jobs.store.tables.SetRow;

/**
 * Uncertainty sets as rows. Each file holds one window, and its key ends with the window's slot.
 */
public final class SetRows {
  private record Outline(
      String kind,
      String dayType,
      int slot,
      SetRow.Fit fit,
      int[] regionsPerSlot,
      double[] mean,
      double[] lower,
      double[] upper,
      double[] budgets) {
    SetRow withoutCovariance() {
      return new SetRow(
          kind,
          dayType,
          slot,
          fit,
          new SetRow.Entries(
              regionsPerSlot, new int[0], mean, new double[0], lower, upper, budgets));
    }
  }

  private record Stored(SerializableConfiguration hadoop, URI root, DataFile file, String kind)
      implements StoredSet.Source {
    @Override
    public double[] read() {
      try (RowReader rows =
          new StoreFiles(new Storage(hadoop.value()), new Path(root)).open(file)) {
        Cell kinds = rows.cell("kind");
        Cell covariance = rows.cell("covariance");
        while (rows.next()) {
          if (kinds.text().equals(kind)) {
            return covariance.numbers();
          }
        }
        throw new IOException(file.path() + " lacks its set of kind " + kind);
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }
  }

  private SetRows() {}

  public static String key(String signature, Window window) {
    return signature + "/" + window.slot();
  }

  public static SetRow row(SetEstimate set, int[] regions) {
    SetEstimate.Basis basis = set.basis();
    SetEstimate.Spread spread = set.spread();
    SetEstimate.Ranges ranges = set.ranges();
    return new SetRow(
        set.kind().label(),
        set.window().dayType(),
        set.window().slot(),
        new SetRow.Fit(
            basis.days(),
            spread.gamma1(),
            spread.gamma2(),
            basis.guaranteed(),
            basis.epsilon(),
            spread.shrinkage()),
        new SetRow.Entries(
            set.regionsPerSlot(),
            regions,
            set.mean(),
            spread.covariance(),
            ranges.lower(),
            ranges.upper(),
            ranges.budgets()));
  }

  /** The sets of the windows that start in some slots. */
  public static SetCatalog read(Snapshot snapshot, Table<SetRow> table, int[] slots)
      throws IOException {
    List<SetEstimate> sets = new ArrayList<>();
    for (DataFile file : files(snapshot, table, slots)) {
      snapshot.files().read(table, file, row -> sets.add(estimate(row)));
    }
    return SetCatalog.of(sets);
  }

  /** Sets to be held for long. A covariance that was stored in single precision is held so. */
  static SetCatalog readCompact(Snapshot snapshot, Table<SetRow> table, int[] slots)
      throws IOException {
    List<StoredSet> sets = new ArrayList<>();
    for (DataFile file : files(snapshot, table, slots)) {
      snapshot.files().read(table, file, row -> sets.add(StoredSet.compact(estimate(row))));
    }
    return SetCatalog.ofShapes(sets);
  }

  /**
   * Sets whose covariances are each read where and when it is needed. The files must last as long
   * as the result does.
   */
  public static SetCatalog readOnDemand(Snapshot snapshot, Table<SetRow> table, int[] slots)
      throws IOException {
    SerializableConfiguration hadoop =
        new SerializableConfiguration(snapshot.files().storage().configuration());
    URI root = snapshot.files().root().toUri();
    List<StoredSet> sets = new ArrayList<>();
    for (DataFile file : files(snapshot, table, slots)) {
      snapshot
          .files()
          .read(
              table.projected(Outline.class),
              file,
              row ->
                  sets.add(
                      new StoredSet(
                          estimate(row.withoutCovariance()),
                          new Stored(hadoop, root, file, row.kind))));
    }
    return SetCatalog.ofShapes(sets);
  }

  private static List<DataFile> files(Snapshot snapshot, Table<SetRow> table, int[] slots) {
    return (snapshot.has(table) ? snapshot.filesOf(table) : List.<DataFile>of())
        .stream()
            .filter(file -> Arrays.stream(slots).anyMatch(slot -> file.key().endsWith("/" + slot)))
            .toList();
  }

  private static SetEstimate estimate(SetRow row) {
    SetRow.Fit fit = row.fit();
    SetRow.Entries entries = row.entries();
    return new SetEstimate(
        SetKind.labelled(row.kind()),
        new Window(row.dayType(), row.slot()),
        new SetEstimate.Basis(fit.days(), fit.guaranteed(), fit.epsilon()),
        entries.regionsPerSlot(),
        entries.mean(),
        new SetEstimate.Spread(fit.gamma1(), fit.gamma2(), fit.shrinkage(), entries.covariance()),
        new SetEstimate.Ranges(entries.lower(), entries.upper(), entries.budgets()));
  }
}
