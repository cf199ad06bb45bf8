package org.taxidispatch.jobs.tables;

import static org.taxidispatch.jobs.parquet.Column.Kind.BOOLEAN;
import static org.taxidispatch.jobs.parquet.Column.Kind.DATE;
import static org.taxidispatch.jobs.parquet.Column.Kind.DOUBLE;
import static org.taxidispatch.jobs.parquet.Column.Kind.INTEGER;
import static org.taxidispatch.jobs.parquet.Column.Kind.VARCHAR;

import java.util.List;
import org.taxidispatch.jobs.parquet.Column;

/** Columns that mean the same in every table. */
final class Columns {
  static final Column DAY = DATE.named("date", "The date on the city's wall clock.");
  static final Column SLOT = INTEGER.named("slot", "The slot of the day, from 0.");
  static final Column REGION = INTEGER.named("region", "The region's id; for zones, the zone id.");
  static final Column FROM_REGION = INTEGER.named("from_region", "The origin.");
  static final Column TO_REGION = INTEGER.named("to_region", "The destination.");
  static final Column DAY_TYPE =
      VARCHAR.named("day_type", "`weekday`, `weekend`, or the user's label.");
  static final Column POLICY = VARCHAR.named("policy", "The policy's name.");
  static final Column FILE =
      VARCHAR.named("file", "The input file; `archive.zip!entry` inside a zip.");
  static final Column SYNTHETIC =
      BOOLEAN.named("synthetic", "Whether the trips behind this row were generated.");

  private Columns() {}

  static Column[] join(List<List<Column>> groups) {
    return groups.stream().flatMap(List::stream).toArray(Column[]::new);
  }

  /** A paired change and its interval. */
  static List<Column> change(String name, String meaning) {
    return List.of(
        DOUBLE.named(name + "_change", "fraction", meaning),
        DOUBLE.named(
            name + "_change_low", "fraction", "The low end of its 95% interval, paired by day."),
        DOUBLE.named(name + "_change_high", "fraction", "The high end."));
  }
}
