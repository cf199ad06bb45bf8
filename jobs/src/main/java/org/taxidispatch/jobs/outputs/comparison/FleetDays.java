package org.taxidispatch.jobs.outputs.comparison;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.judging.evaluation.DailyValues;
import org.taxidispatch.core.judging.evaluation.PairedChange;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;
import org.taxidispatch.jobs.store.tables.ReplayVehicleRow;

/**
 * The days of one fleet: a policy's, or the recorded one, of which the waits are not known.
 *
 * @param policy its name, or {@link ReplayVehicleRow#RECORDED}
 */
public record FleetDays(String policy, List<ReplayRow> days) {
  /** The measures that say something only where rides are shared. */
  static final List<Measure> OF_SHARING =
      List.of(Measure.SHARED_SHARE, Measure.MEAN_DETOUR_S, Measure.OCCUPANCY, Measure.KM_PER_TRIP);

  /** A policy's name as people read it. */
  public static String label(String policy) {
    return policy.equals(ReplayVehicleRow.RECORDED) ? "the recorded fleet" : policy;
  }

  /** What the real drivers did on these days. Empty if the trips name no vehicles. */
  Optional<FleetDays> drivers() {
    List<ReplayRow> theirs = withDrivers().days.stream().map(ReplayRow::ofDrivers).toList();
    return theirs.isEmpty()
        ? Optional.empty()
        : Optional.of(new FleetDays(ReplayVehicleRow.RECORDED, theirs));
  }

  /** Only the days on which the recorded fleet is known. */
  FleetDays withDrivers() {
    return new FleetDays(
        policy, days.stream().filter(day -> day.has(Measure.DRIVERS_RIDES)).toList());
  }

  /** Empty if none was given. */
  public String currency() {
    return days.isEmpty() ? "" : days.get(0).text(ReplayTables.CURRENCY);
  }

  /** The values that are known and that people are shown, by date. */
  public Map<LocalDate, Double> daily(Measure measure) {
    Map<LocalDate, Double> values = new LinkedHashMap<>();
    for (ReplayRow day : days) {
      double value = day.get(measure);
      if (Double.isFinite(value) && measure.spec().isShown(value, day)) {
        values.put(day.date(), value);
      }
    }
    return values;
  }

  public boolean has(Measure measure) {
    return !daily(measure).isEmpty();
  }

  /** NaN if no day has a value. */
  public double mean(Measure measure) {
    return addedUp(measure, DailyValues.of(daily(measure))).mean();
  }

  /** Too few days, whose hours do not help, give no interval. Nor does a single day. */
  public DailyMean meanWithBounds(Measure measure) {
    DailyValues values = values(measure);
    DailyMean mean = addedUp(measure, values);
    if (days.size() == 1
        || (days.size() < DailyValues.ENOUGH_DAYS && values.hourlyParts().isEmpty())) {
      return new DailyMean(mean.mean(), Double.NaN, Double.NaN);
    }
    return measure.spec().isSigned() ? mean : mean.ofPositive();
  }

  /** These days less the base's, on the dates that both have. */
  public DailyMean less(FleetDays base, Measure measure) {
    return addedUp(measure, values(measure).plus(1, base.values(measure), -1));
  }

  /** The change from the base as a share of it, on the dates that both have. */
  public PairedChange against(FleetDays base, Measure measure) {
    return PairedChange.of(values(measure), base.values(measure));
  }

  /** The daily values, with what their hours add to them as far as that is known. */
  public DailyValues values(Measure measure) {
    Map<LocalDate, double[]> parts = new HashMap<>();
    for (ReplayRow day : days) {
      if (day.hours().stream().anyMatch(hour -> hour.has(measure))) {
        parts.put(day.date(), hourlyParts(day, measure));
      }
    }
    return new DailyValues(daily(measure), parts);
  }

  private static double[] hourlyParts(ReplayRow day, Measure measure) {
    double[] parts = new double[HourOfDay.COUNT];
    for (ReplayRow hour : day.hours()) {
      double part =
          measure
              .spec()
              .weight()
              .map(
                  weight ->
                      (hour.get(measure) - day.get(measure)) * hour.get(weight) / day.get(weight))
              .orElse(hour.get(measure));
      parts[hour.hour()] = Double.isFinite(part) ? part : 0;
    }
    return parts;
  }

  /** A mean day or, for a yearly measure, each day times the days of a year that it stands for. */
  private DailyMean addedUp(Measure measure, DailyValues values) {
    if (!measure.spec().isYearly() || values.byDate().isEmpty()) {
      return DailyMean.of(values);
    }
    double sum = 0;
    double squaredWeights = 0;
    for (ReplayRow day : days) {
      double weight = day.get(Measure.DAYS_A_YEAR);
      sum += weight * values.byDate().getOrDefault(day.date(), Double.NaN);
      squaredWeights += weight * weight;
    }
    double margin = values.margin() * Math.sqrt(days.size() * squaredWeights);
    return new DailyMean(sum, sum - margin, sum + margin);
  }

  /** Whether a measure says anything about this fleet beside another. */
  public boolean isWorthShowing(Measure measure, FleetDays other) {
    return !OF_SHARING.contains(measure) || sharesRides() || other.sharesRides();
  }

  boolean sharesRides() {
    return mean(Measure.SHARED_SHARE) > 0;
  }
}
