package org.taxidispatch.jobs.store.tables;

import java.time.LocalDate;
import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table replay_legs. */
public record ReplayLegRow(
    @Meaning(ColumnMeanings.POLICY) String policy,
    @Meaning(ColumnMeanings.DATE) LocalDate date,
    @Meaning("The id in `fleet.file`, or else a number.") String vehicle,
    @Meaning(
            "`move`, `fetch`, `carry`, `charge` on the way to a plug, or `return` from outside the"
                + " regions.")
        String purpose,
    @Meaning(value = "Since midnight.", unit = "s") double startS,
    @Meaning(value = "When it arrived, or was diverted.", unit = "s") double endS,
    DriveEnds ends,
    @Meaning(value = "Driven.", unit = "km") double km) {
  public static final Table<ReplayLegRow> TABLE =
      Table.of(
          ReplayLegRow.class,
          "replay_legs",
          "policy and stretch that a vehicle drove",
          "replay --set replay.details=true");
}
