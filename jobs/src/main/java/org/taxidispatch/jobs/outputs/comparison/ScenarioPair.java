package org.taxidispatch.jobs.outputs.comparison;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.judging.evaluation.DailyMean;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Keys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;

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
  private static final List<Measure> OF_DRIVERS =
      List.of(Measure.SERVED, Measure.EMPTY_KM_PER_TRIP, Measure.VEHICLE_HOURS, Measure.MARGIN);

  /** The other's mean less the base's. */
  public record Difference(
      String policy, Measure measure, double base, double other, DailyMean change) {}

  /** Whether two replays have any date in common. */
  public static boolean canPair(NamedReplays.Named base, NamedReplays.Named other) {
    return !Collections.disjoint(tripsByDate(base).keySet(), tripsByDate(other).keySet());
  }

  /** A row for each difference, under a row of headings. */
  public List<List<String>> table(String base, String other) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("policy", "measure", base, other, "difference (95%)"));
    differences.stream()
        .map(
            each ->
                List.of(
                    FleetDays.label(each.policy),
                    MeasureText.heading(each.measure, currency),
                    MeasureText.value(each.measure, each.base),
                    MeasureText.value(each.measure, each.other),
                    MeasureText.difference(each.measure, each.change)))
        .forEach(rows::add);
    return rows;
  }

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
    for (NamedReplays.Named each : List.of(base, other)) {
      ChargeBalance.doubts(Fleets.of(each.days()).best())
          .forEach(text -> warnings.add("In '" + each.name() + "': " + text));
    }
    Map<String, List<String>> settings = differingSettings(base, other);
    if (settings.containsKey(BuildKeys.SEED.key())) {
      warnings.add(both + " have different seeds, so their riders were drawn differently.");
    }
    List<Difference> differences = differences(on(dates, base), on(dates, other));
    if (settings.containsKey(ScenarioKeys.CURRENCY.key())
        && differences.removeIf(each -> each.measure.spec().isMoney())) {
      warnings.add(both + " have different currencies, so their money is not compared.");
    }
    return new ScenarioPair(
        dates.size(), Fleets.of(other.days()).first().currency(), differences, settings, warnings);
  }

  /** By key, the base's value and the other's. */
  private static Map<String, List<String>> differingSettings(
      NamedReplays.Named base, NamedReplays.Named other) {
    Map<String, List<String>> differing = new TreeMap<>();
    Set<String> keys = new HashSet<>(base.settings().keySet());
    keys.addAll(other.settings().keySet());
    for (String key : keys) {
      // A policy's override is recorded only if it is given. Any other absent key is newer than its
      // replay.
      String absent = Keys.isOverride(key) ? "auto" : null;
      String before = base.settings().getOrDefault(key, absent);
      String after = other.settings().getOrDefault(key, absent);
      // The scheme is recorded as it was given by a run, and as it was found by a replay.
      boolean found =
          key.equals(BuildKeys.REGION_SCHEME.key())
              && Arrays.asList(before, after).contains("auto");
      if (before != null && after != null && !before.equals(after) && !found) {
        differing.put(key, List.of(before, after));
      }
    }
    return differing;
  }

  /** Each policy is set beside itself. If the two have none in common, their best ones are. */
  private static List<Difference> differences(Fleets base, Fleets other) {
    List<Difference> differences = new ArrayList<>();
    if (base.policies().stream().allMatch(own -> other.named(own.policy()).days().isEmpty())) {
      String both = base.best().policy() + ", then " + other.best().policy();
      differences.addAll(differences(both, base.best(), other.best(), Measure.COMPARED));
    }
    for (FleetDays own : base.policies()) {
      differences.addAll(
          differences(own.policy(), own, other.named(own.policy()), Measure.COMPARED));
    }
    Optional<FleetDays> before = base.first().drivers();
    Optional<FleetDays> after = other.first().drivers();
    if (before.isPresent() && after.isPresent()) {
      differences.addAll(differences(before.get().policy(), before.get(), after.get(), OF_DRIVERS));
    }
    return differences;
  }

  private static List<Difference> differences(
      String policy, FleetDays base, FleetDays other, List<Measure> measures) {
    return measures.stream()
        .filter(measure -> base.isWorthShowing(measure, other))
        .map(
            measure ->
                new Difference(
                    policy,
                    measure,
                    base.mean(measure),
                    other.mean(measure),
                    other.less(base, measure)))
        .filter(difference -> !Double.isNaN(difference.change.mean()))
        .toList();
  }

  private static Fleets on(Set<LocalDate> dates, NamedReplays.Named scenario) {
    List<ReplayRow> kept =
        scenario.days().stream().filter(day -> dates.contains(day.date())).toList();
    // Only all of a replay's days together stand for a year.
    return Fleets.of(
        kept.size() == scenario.days().size()
            ? kept
            : kept.stream().map(day -> day.with(Measure.DAYS_A_YEAR, Double.NaN)).toList());
  }

  private static Map<LocalDate, String> tripsByDate(NamedReplays.Named scenario) {
    Map<LocalDate, String> digests = new HashMap<>();
    scenario.days().forEach(day -> digests.put(day.date(), day.text(ReplayTables.TRIPS_DIGEST)));
    return digests;
  }
}
