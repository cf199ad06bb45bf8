package org.taxidispatch.jobs.outputs.comparison;

import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.judging.evaluation.DailyValues;
import org.taxidispatch.core.judging.evaluation.Verdict;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.store.tables.ReplayRow;

/** The days of each policy in one replay, in the order in which the policies ran. */
public record Fleets(List<FleetDays> policies) {
  /** So small a lead in delay is less than any policy gains by driving that much more. */
  private static final double LIKE_DELAY = 0.02;

  private static final double CLEARLY_FEWER_KM = 0.05;

  public static Fleets of(List<ReplayRow> days) {
    return new Fleets(
        days.stream()
            .collect(
                Collectors.groupingBy(ReplayRow::policy, LinkedHashMap::new, Collectors.toList()))
            .entrySet()
            .stream()
            .map(own -> new FleetDays(own.getKey(), own.getValue()))
            .toList());
  }

  /** Any policy will do for what they all have alike, such as the dates and the currency. */
  public FleetDays first() {
    return policies.get(0);
  }

  /** Whether the replay has this at all, as it has money only if costs were given. */
  public boolean have(Measure measure) {
    return first().has(measure);
  }

  /** A policy that did not run has no days. */
  public FleetDays named(String policy) {
    return policies.stream()
        .filter(fleet -> fleet.policy().equals(policy))
        .findFirst()
        .orElse(new FleetDays(policy, List.of()));
  }

  /** The policy with the least delay, unless another has nearly the same for clearly fewer km. */
  public FleetDays best() {
    FleetDays quickest =
        Collections.min(
            policies, Comparator.comparingDouble(fleet -> fleet.mean(Measure.MEAN_DELAY_S)));
    double mostDelay = (1 + LIKE_DELAY) * quickest.mean(Measure.MEAN_DELAY_S);
    double mostKm = (1 - CLEARLY_FEWER_KM) * quickest.mean(Measure.EMPTY_KM_PER_TRIP);
    return policies.stream()
        .filter(fleet -> fleet.mean(Measure.MEAN_DELAY_S) <= mostDelay)
        .filter(fleet -> fleet.mean(Measure.EMPTY_KM_PER_TRIP) < mostKm)
        .min(Comparator.comparingDouble(fleet -> fleet.mean(Measure.EMPTY_KM_PER_TRIP)))
        .orElse(quickest);
  }

  /** The best policy, and then the others by their delay. */
  public Verdict byDelay() {
    Map<String, DailyValues> delays = new LinkedHashMap<>();
    policies.forEach(fleet -> delays.put(fleet.policy(), fleet.values(Measure.MEAN_DELAY_S)));
    return policies.isEmpty() ? Verdict.among(delays) : Verdict.ledBy(best().policy(), delays);
  }

  /** The policies, and then the real drivers if their vehicles are known. */
  List<FleetDays> andDrivers() {
    return Stream.concat(policies.stream(), first().drivers().stream()).toList();
  }

  /** A measure's values by policy and date. */
  public Map<String, Map<LocalDate, Double>> daily(Measure measure) {
    Map<String, Map<LocalDate, Double>> values = new LinkedHashMap<>();
    policies.forEach(fleet -> values.put(fleet.policy(), fleet.daily(measure)));
    return values;
  }
}
