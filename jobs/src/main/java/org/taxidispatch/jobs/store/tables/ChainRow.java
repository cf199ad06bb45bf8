package org.taxidispatch.jobs.store.tables;

import java.io.Serializable;
import java.time.LocalDate;
import org.taxidispatch.jobs.runtime.parquet.Table;

/**
 * A row of {@code _chains}: the fleet at the start of one slot, by region, and how it moved.
 *
 * @param entries the places in the slot's matrix of movements that are not zero, row by row
 * @param vehicles the count at each of those places
 */
public record ChainRow(
    LocalDate date, int slot, double[] vacant, double[] occupied, int[] entries, int[] vehicles)
    implements Serializable {
  public static final Table<ChainRow> TABLE =
      Table.of(ChainRow.class, "_chains", "date, slot and group of vehicles", "build");
}
