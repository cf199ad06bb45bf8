package org.taxidispatch.jobs.tables;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.bootstrap.SetEstimate;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.jobs.parquet.Cell;
import org.taxidispatch.jobs.parquet.RowWriter;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Snapshot;

/**
 * Uncertainty sets as rows. Each file holds one window, and its key ends with the window's slot.
 */
public final class SetRows {
  private SetRows() {}

  public static String key(String signature, Window window) {
    return signature + "/" + window.slot();
  }

  public static void write(RowWriter rows, SetEstimate set, int[] regions) {
    rows.text(set.kind().label())
        .text(set.window().dayType())
        .integer(set.window().slot())
        .integer(set.days())
        .number(set.gamma1())
        .number(set.gamma2())
        .flag(set.guaranteed())
        .number(set.epsilon())
        .number(set.shrinkage())
        .integers(set.regionsPerSlot())
        .integers(regions)
        .numbers(set.mean())
        .numbers(set.covariance())
        .numbers(set.lower())
        .numbers(set.upper())
        .numbers(set.budgets())
        .endRow();
  }

  /** The sets of the windows that start in some slots. */
  public static SetCatalog read(Snapshot snapshot, Table table, int[] slots) throws IOException {
    List<SetEstimate> sets = new ArrayList<>();
    for (DataFile file : snapshot.filesOf(table)) {
      if (Arrays.stream(slots).anyMatch(slot -> file.key().endsWith("/" + slot))) {
        snapshot
            .files()
            .read(
                file,
                rows -> {
                  Cell[] cells =
                      rows.cells(
                          "kind day_type slot days guaranteed epsilon gamma1 gamma2 shrinkage"
                              + " regions_per_slot mean covariance lower upper budgets");
                  while (rows.next()) {
                    sets.add(
                        new SetEstimate(
                            SetKind.labelled(cells[0].text()),
                            new Window(cells[1].text(), cells[2].integer()),
                            cells[3].integer(),
                            cells[4].flag(),
                            cells[5].number(),
                            cells[6].number(),
                            cells[7].number(),
                            cells[8].number(),
                            cells[9].integers(),
                            cells[10].numbers(),
                            cells[11].numbers(),
                            cells[12].numbers(),
                            cells[13].numbers(),
                            cells[14].numbers()));
                  }
                });
      }
    }
    return SetCatalog.of(sets);
  }
}
