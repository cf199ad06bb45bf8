package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table vehicle_names. */
public record VehicleNameRow(
    @Meaning("The hash that `trips` has.") long vehicle,
    @Meaning("The id in the fleet's own records.") String name) {
  public static final Table<VehicleNameRow> TABLE =
      Table.of(
          VehicleNameRow.class,
          "vehicle_names",
          "vehicle whose id is not a plain number",
          "ingest");
}
