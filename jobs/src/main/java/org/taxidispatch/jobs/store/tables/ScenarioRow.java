package org.taxidispatch.jobs.store.tables;

import org.taxidispatch.jobs.runtime.parquet.Meaning;
import org.taxidispatch.jobs.runtime.parquet.Table;

/** A row of the table scenario_metrics. */
public record ScenarioRow(@Meaning("As given to `replay --name`.") String name, ReplayDayRow day) {
  public static final Table<ScenarioRow> TABLE =
      Table.of(
          ScenarioRow.class,
          "scenario_metrics",
          "name, policy and date; each name's latest replay outlives other replays and nights",
          "replay --name NAME");
}
