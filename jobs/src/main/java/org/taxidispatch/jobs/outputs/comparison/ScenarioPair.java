package org.taxidispatch.jobs.outputs.comparison;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.tables.ReplayDayRow;
import org.taxidispatch.jobs.store.tables.ReplayVehicleRow;

/**
 * One named replay beside another, on the dates that both have.
 *
 * @param settings those that differ, each with the base's value and the other's
 */
public record ScenarioPair(
    int days,
    String currency,
    List<Difference> differences,
    Map<String, List<String>> settings,
    List<String> warnings) {
  /** No scenario changes what the real drivers did, so these few are shown, as a yardstick. */
  private static final Set<Measure> OF_DRIVERS =
      EnumSet.of(Measure.SERVED, Measure.EMPTY_KM_PER_TRIP, Measure.VEHICLE_HOURS, Measure.MARGIN);

  /** The other's mean less the base's. */
  public record Difference(
      String policy, Measure measure, double base, double other, DailyMean change) {}

  public static ScenarioPair of(NamedReplays.Named base, NamedReplays.Named other) {
    Map<LocalDate, String> baseTrips = tripsByDate(base);
    Map<LocalDate, String> otherTrips = tripsByDate(other);
    Set<LocalDate> dates = new TreeSet<>(baseTrips.keySet());
    dates.retainAll(otherTrips.keySet());
    String both = "'%s' and '%s'".formatted(base.name(), other.name());
    if (dates.isEmpty()) {
      throw new InputException(
          both
              + " have no date in common, so nothing can be paired; replay both with the same"
              + " replay.dates and replay.days.");
    }
    List<String> warnings = new ArrayList<>();
    if (!baseTrips.keySet().equals(otherTrips.keySet())) {
      warnings.add(
          "%s were replayed on different days, %d and %d. Only the %d in common are compared."
              .formatted(both, baseTrips.size(), otherTrips.size(), dates.size()));
    }
    long changed =
        dates.stream()
            .filter(date -> !Objects.equals(baseTrips.get(date), otherTrips.get(date)))
            .count();
    if (changed > 0) {
      warnings.add(
          ("%s had different trips on %s, since an ingest came between them; replay the"
                  + " older one again.")
              .formatted(both, Figures.count(changed, "day")));
    }
    Map<String, List<String>> settings = differingSettings(base, other);
    if (settings.containsKey(BuildKeys.SEED.key())) {
      warnings.add(both + " have different seeds, so their riders were drawn differently.");
    }
    List<Difference> differences = differences(on(dates, base), on(dates, other));
    if (settings.containsKey(ScenarioKeys.CURRENCY.key())
        && differences.removeIf(each -> each.measure.isMoney())) {
      warnings.add(both + " have different currencies, so their money is not compared.");
    }
    return new ScenarioPair(
        dates.size(), currencyOf(other.days()), differences, settings, warnings);
  }

  /** Empty if none was given. */
  public static String currencyOf(List<ReplayDayRow> days) {
    return Objects.requireNonNullElse(days.get(0).fleet().currency(), "");
  }

  /** The policy with the least delay. */
  public static String best(Map<String, List<FleetDay>> byPolicy) {
    // The real drivers' delay is NaN, which sorts last.
    return Collections.min(
            byPolicy.entrySet(),
            Comparator.comparingDouble(entry -> Measure.MEAN_DELAY_S.of(entry.getValue()).mean()))
        .getKey();
  }

  /** By key, the base's value and the other's. */
  public static Map<String, List<String>> differingSettings(
      NamedReplays.Named base, NamedReplays.Named other) {
    Map<String, List<String>> differing = new TreeMap<>();
    other
        .settings()
        .forEach(
            (key, value) -> {
              String before = base.settings().get(key);
              if (before != null && !before.equals(value)) {
                differing.put(key, List.of(before, value));
              }
            });
    return differing;
  }

  /** Each policy is set beside itself. If the two have none in common, their best ones are. */
  private static List<Difference> differences(
      Map<String, List<FleetDay>> base, Map<String, List<FleetDay>> other) {
    List<Difference> differences = new ArrayList<>();
    if (base.keySet().stream()
        .noneMatch(
            policy -> other.containsKey(policy) && !policy.equals(ReplayVehicleRow.RECORDED))) {
      add(
          differences,
          best(base) + ", then " + best(other),
          base.get(best(base)),
          other.get(best(other)));
    }
    base.forEach((policy, days) -> add(differences, policy, days, other.get(policy)));
    return differences;
  }

  private static void add(
      List<Difference> differences,
      String policy,
      @Nullable List<FleetDay> base,
      @Nullable List<FleetDay> other) {
    if (base == null || other == null) {
      return;
    }
    for (Measure measure : Measure.values()) {
      DailyMean change = measure.change(base, other);
      if (!Double.isNaN(change.mean())
          && measure.bearsOn(base, other)
          && (!policy.equals(ReplayVehicleRow.RECORDED) || OF_DRIVERS.contains(measure))) {
        differences.add(
            new Difference(
                policy, measure, measure.of(base).mean(), measure.of(other).mean(), change));
      }
    }
  }

  private static Map<String, List<FleetDay>> on(Set<LocalDate> dates, NamedReplays.Named scenario) {
    return FleetDay.byPolicy(
        scenario.days().stream().filter(day -> dates.contains(day.date())).toList());
  }

  private static Map<LocalDate, String> tripsByDate(NamedReplays.Named scenario) {
    return scenario.days().stream()
        .collect(
            Collectors.toMap(
                ReplayDayRow::date,
                day -> String.valueOf(day.fleet().tripsDigest()),
                (first, second) -> first));
  }
}
