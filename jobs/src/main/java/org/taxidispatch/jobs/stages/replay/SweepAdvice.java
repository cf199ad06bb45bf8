package org.taxidispatch.jobs.stages.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.Measured;
import org.taxidispatch.jobs.outputs.comparison.ChargeBalance;
import org.taxidispatch.jobs.outputs.comparison.FleetDays;
import org.taxidispatch.jobs.outputs.comparison.MeasureText;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.ChargingKeys;
import org.taxidispatch.jobs.runtime.settings.DayAheadKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;

/** Recommends one of a sweep's values: by the service target, and by margin if there are costs. */
final class SweepAdvice {
  /** The settings of which a fleet wants no more than it needs. */
  private static final Set<String> RESOURCES =
      Set.of(
          BuildKeys.FLEET_SIZE.key(),
          ChargingKeys.PLUGS.key(),
          ChargingKeys.BATTERY.key(),
          ScenarioKeys.FEATURES.key());

  private static final Pattern AMOUNT = Pattern.compile("(\\d+(?:\\.\\d+)?)\\s*(%?)");

  private final String key;
  private final Settings settings;
  private final List<Option> options;

  /**
   * One policy at one value.
   *
   * @param inTimeShare of the riders who fare worst: all together, or those with one need
   */
  private record Option(
      String value, double amount, FleetDays fleet, double inTimeShare, String riders) {}

  private SweepAdvice(String key, Settings settings, List<Option> options) {
    this.key = key;
    this.settings = settings;
    this.options = options;
  }

  /** Whole sentences, of which the first is the recommendation. */
  static List<String> of(String key, Map<String, ReplayResult> results, Settings settings) {
    List<Option> options = new ArrayList<>();
    results.forEach(
        (value, result) ->
            result.fleets().policies().forEach(fleet -> options.add(option(value, result, fleet))));
    options.sort(
        Comparator.comparingDouble(Option::amount)
            .thenComparingDouble(option -> option.fleet.mean(Measure.MEAN_DELAY_S)));
    SweepAdvice advice = new SweepAdvice(key, settings, options);
    return Stream.concat(
            Stream.of(RESOURCES.contains(key) ? advice.least() : advice.bestService()),
            advice.bestMargin().stream())
        .toList();
  }

  private static Option option(String value, ReplayResult result, FleetDays fleet) {
    Map<String, List<ReplayRow>> byNeed =
        result.groups().stream()
            .filter(row -> row.policy().equals(fleet.policy()))
            .filter(row -> row.text(ReplayTables.RIDERS).startsWith("needs "))
            .collect(
                Collectors.groupingBy(
                    row -> row.text(ReplayTables.RIDERS), TreeMap::new, Collectors.toList()));
    double share = fleet.mean(Measure.IN_TIME_SHARE);
    String riders = "riders";
    for (Map.Entry<String, List<ReplayRow>> need : byNeed.entrySet()) {
      if (inTimeShare(need.getValue()) < share) {
        share = inTimeShare(need.getValue());
        riders = "the riders who need " + need.getKey().substring("needs ".length());
      }
    }
    double amount =
        AMOUNT
            .matcher(value)
            .results()
            .mapToDouble(
                found ->
                    Double.parseDouble(found.group(1))
                        * (found.group(2).isEmpty() ? 1 : result.vehicles() / 100.0))
            .reduce(Double::sum)
            .orElse(result.vehicles());
    return new Option(value, amount, fleet, share, riders);
  }

  private static double inTimeShare(List<ReplayRow> days) {
    return Measured.mean(days, Measure.IN_TIME_SHARE);
  }

  /** A fleet that cannot keep its charge does not meet the target for long. */
  private boolean meetsTarget(Option option) {
    return option.inTimeShare >= settings.get(DayAheadKeys.TARGET_SHARE)
        && ChargeBalance.fault(option.fleet).isEmpty();
  }

  private String least() {
    Optional<Option> least = options.stream().filter(this::meetsTarget).findFirst();
    if (least.isEmpty()) {
      Option nearest = Collections.max(options, Comparator.comparingDouble(Option::inTimeShare));
      return "Recommendation: none of these values meets %s. The nearest is %s, with %s; %s."
          .formatted(
              target(),
              name(nearest),
              service(nearest),
              stillHelps()
                  ? "try larger values"
                  : "more no longer helps, so change something else");
    }
    Optional<Option> below =
        options.stream()
            .filter(option -> option.amount < least.get().amount)
            .max(
                Comparator.comparingDouble(Option::amount)
                    .thenComparingDouble(Option::inTimeShare));
    return "Recommendation: %s, the least that meets %s, with %s and %s. %s"
        .formatted(
            name(least.get()),
            target(),
            service(least.get()),
            effort(least.get().fleet),
            below
                .map(
                    option ->
                        "At "
                            + shown(option)
                            + (ChargeBalance.fault(option.fleet).isPresent()
                                ? " the fleet cannot keep its charge."
                                : " it is " + service(option) + "."))
                .orElse("No smaller value was tried, so less may do."));
  }

  private static String effort(FleetDays fleet) {
    boolean allDay = fleet.mean(Measure.VEHICLE_HOURS) >= 24 * fleet.mean(Measure.VEHICLES) - 1;
    return MeasureText.mean(Measure.VEHICLE_HOURS, fleet)
        + " hours on duty a day"
        + (allDay ? " (all vehicles work all day; fleet.shifts=recorded follows the demand)" : "")
        + (fleet.has(Measure.MARGIN) ? ", for a margin of " + margin(fleet) : "");
  }

  private static String margin(FleetDays fleet) {
    return (MeasureText.mean(Measure.MARGIN, fleet) + " " + fleet.currency()).strip() + " a day";
  }

  /** Whether the largest value still brings a point of service beyond all smaller ones. */
  private boolean stillHelps() {
    double most = options.get(options.size() - 1).amount;
    Map<Boolean, DoubleSummaryStatistics> shares =
        options.stream()
            .collect(
                Collectors.partitioningBy(
                    option -> option.amount == most,
                    Collectors.summarizingDouble(Option::inTimeShare)));
    return Objects.requireNonNull(shares.get(true)).getMax()
            > Objects.requireNonNull(shares.get(false)).getMax() + 0.01
        || ChargeBalance.fault(options.get(options.size() - 1).fleet).isPresent();
  }

  private String bestService() {
    Option best =
        Collections.min(
            options, Comparator.comparingDouble(option -> option.fleet.mean(Measure.MEAN_DELAY_S)));
    List<String> meeting =
        options.stream().filter(this::meetsTarget).map(this::shown).distinct().toList();
    return "Riders fare best with %s, at %s s of delay. %s %s."
        .formatted(
            name(best),
            MeasureText.mean(Measure.MEAN_DELAY_S, best.fleet),
            meeting.isEmpty()
                ? "No value meets"
                : String.join(", ", meeting) + (meeting.size() == 1 ? " meets" : " meet"),
            target());
  }

  private Optional<String> bestMargin() {
    List<Option> ranked =
        options.stream()
            .filter(option -> option.fleet.has(Measure.MARGIN))
            .sorted(Comparator.comparingDouble(option -> -option.fleet.mean(Measure.MARGIN)))
            .toList();
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    Option best = ranked.get(0);
    String lead =
        ranked.stream()
            .filter(option -> !option.value.equals(best.value))
            .findFirst()
            .map(
                next ->
                    ", which is %s above that at %s"
                        .formatted(
                            MeasureText.difference(
                                Measure.MARGIN, best.fleet.less(next.fleet, Measure.MARGIN)),
                            shown(next)))
            .orElse("");
    return Optional.of(
        "The best margin is that of %s: %s%s.%s%s"
            .formatted(
                name(best),
                margin(best.fleet),
                lead,
                meetsTarget(best) ? "" : " It misses the target, with " + service(best) + ".",
                costsLeftOut()));
  }

  private String costsLeftOut() {
    Setting<Double> owning =
        key.equals(ChargingKeys.PLUGS.key())
            ? ScenarioKeys.PER_PLUG_DAY
            : ScenarioKeys.PER_VEHICLE_DAY;
    if (!RESOURCES.contains(key)) {
      return "";
    }
    if (!key.equals(ChargingKeys.PLUGS.key()) && !key.equals(BuildKeys.FLEET_SIZE.key())) {
      return " What that equipment costs is not counted.";
    }
    return settings.isGiven(owning)
        ? ""
        : " Owning them costs nothing here; set " + owning.key() + ".";
  }

  private String target() {
    return "the target of %s picked up within %s minutes"
        .formatted(
            Figures.percent(settings.get(DayAheadKeys.TARGET_SHARE), 1).replace(".0", ""),
            Figures.amount(settings.get(ReplayKeys.TARGET_WAIT)));
  }

  private String shown(Option option) {
    return Secrets.hide(key, option.value);
  }

  private String name(Option option) {
    return key + "=" + shown(option) + " under " + option.fleet.policy();
  }

  private static String service(Option option) {
    return Figures.percent(option.inTimeShare, 1) + " of " + option.riders + " in time";
  }
}
