package org.taxidispatch.jobs.outputs.comparison;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.taxidispatch.core.judging.tuning.FloorSearch;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.tables.FloorRow;

/**
 * What {@code service.floor} did for the regions under one policy.
 *
 * @param regions those with enough riders to tell, the worst served without the floor first
 */
public record FloorOutcome(List<FloorRow> regions) {
  private static final int MOST_NAMED = 8;

  public static FloorOutcome of(List<FloorRow> rows) {
    return new FloorOutcome(
        rows.stream()
            .filter(row -> row.requests() >= FloorSearch.LEAST_REQUESTS)
            .sorted(Comparator.comparingDouble(FloorRow::inTimeShareWithout))
            .toList());
  }

  /** What the worst-served tenth gained, and where the floor is missed. */
  public String words() {
    if (regions.isEmpty()) {
      return "No region had riders enough to tell whether the floor is met.";
    }
    double floor = regions.get(0).floor();
    double before = worstTenth(FloorRow::inTimeShareWithout);
    double after = worstTenth(FloorRow::inTimeShare);
    List<FloorRow> missed =
        regions.stream()
            .filter(row -> row.inTimeShare() < floor)
            .sorted(Comparator.comparingDouble(FloorRow::inTimeShare))
            .toList();
    return ("Under %s, the worst-served tenth of regions has %s of its riders in time, and %s"
            + " without the floor of %s.%s %s")
        .formatted(
            regions.get(0).policy(),
            Figures.percent(after, 1),
            Figures.percent(before, 1),
            Figures.percent(floor, 1),
            before < floor && after > before
                ? " That closes "
                    + Figures.percent(Math.min(1, (after - before) / (floor - before)), 0)
                    + " of the gap."
                : "",
            missed.isEmpty()
                ? "Every region meets it."
                : "It is not met in %d of %d regions: %s%s."
                    .formatted(
                        missed.size(),
                        regions.size(),
                        missed.stream()
                            .limit(MOST_NAMED)
                            .map(row -> row.name() + " " + Figures.percent(row.inTimeShare(), 0))
                            .collect(Collectors.joining(", ")),
                        missed.size() > MOST_NAMED
                            ? ", and others in the table service_floor"
                            : ""));
  }

  /**
   * The tenth is chosen anew for each replay, so that a floor gains nothing by moving the trouble
   * elsewhere.
   */
  private double worstTenth(ToDoubleFunction<FloorRow> share) {
    return regions.stream()
        .mapToDouble(share)
        .sorted()
        .limit((regions.size() + 9) / 10)
        .average()
        .orElseThrow();
  }
}
