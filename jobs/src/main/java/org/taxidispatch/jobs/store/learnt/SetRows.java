package org.taxidispatch.jobs.store.learnt;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.bootstrap.SetEstimate;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.SetRow;

/**
 * Uncertainty sets as rows. Each file holds one window, and its key ends with the window's slot.
 */
public final class SetRows {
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
    for (DataFile file : snapshot.filesOf(table)) {
      if (Arrays.stream(slots).anyMatch(slot -> file.key().endsWith("/" + slot))) {
        snapshot.files().read(table, file, row -> sets.add(estimate(row)));
      }
    }
    return SetCatalog.of(sets);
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
