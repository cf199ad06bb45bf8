package org.taxidispatch.jobs.cli.terminal;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.learning.dayahead.ForecastScore;
import org.taxidispatch.core.regions.City;
import org.taxidispatch.core.regions.Partition;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.shifts.RosterMethod;
import org.taxidispatch.core.simulation.FleetFeatures;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.dayahead.ForecastResult;
import org.taxidispatch.jobs.stages.dayahead.RosterResult;
import org.taxidispatch.jobs.store.tables.DayAheadGradeRow;
import org.taxidispatch.jobs.store.tables.DayAheadRow;
import org.taxidispatch.jobs.store.tables.RosterSummaryRow;
import org.taxidispatch.jobs.store.tables.UnusualDayRow;

/** The results of {@code forecast} and {@code roster}, as tables of text. */
public final class DayAheadText {
  private static final int MOST_UNUSUAL_DAYS = 15;

  private DayAheadText() {}

  static String ofScore(ForecastResult result) {
    ForecastScore score = result.score();
    return ("Forecast the evening before, on %s%s: the city's hourly pickups were off by %s."
                + " Bands that promise %s held on %s for the city, and %s for the regions.")
            .formatted(
                result.onTestDays()
                    ? Figures.count(score.days(), "test day")
                    : "the last " + Figures.count(score.days(), "day"),
                ResultText.ofSynthetic(result.synthetic()),
                Figures.percent(score.error(), 1),
                Figures.percent(1 - result.epsilon(), 0),
                Figures.percent(score.cityCoverage(), 1),
                Figures.percent(score.regionCoverage(), 1))
        + result.users().map(users -> "\n" + ofUsers(users)).orElse("");
  }

  private static String ofUsers(ForecastResult.UserScore users) {
    String weight = "Your forecast has a weight of " + Figures.percent(users.weight(), 0);
    if (users.recordDays() == 0) {
      return weight
          + ", since it has no record yet. Keep its past days in the file to give it one.";
    }
    return "%s, and is multiplied by %s, from its record of %s."
            .formatted(
                weight, Figures.decimal(users.scale(), 2), Figures.count(users.recordDays(), "day"))
        + (users.scoredDays() == 0
            ? ""
            : " On %s of the days above it was off by %s, and ours alone by %s."
                .formatted(
                    Figures.count(users.scoredDays()),
                    Figures.percent(users.error(), 1),
                    Figures.percent(users.ourError(), 1)));
  }

  public static String ofForecast(ForecastResult result) {
    TextTable coming = new TextTable("coming day", "low", "mean", "high", "");
    result
        .coming()
        .forEach(
            day ->
                coming.add(
                    named(day.date()),
                    whole(day.low()),
                    whole(day.mean()),
                    whole(day.high()),
                    day.occasion()));
    return ofScore(result)
        + "\n\n"
        + (result.holidays().names().isEmpty()
            ? "No holidays are in use."
            : "The holidays are those of %s: %s."
                .formatted(result.holidays().code(), String.join(", ", result.holidays().names())))
        + "\n\n"
        + ofUnusual(result.unusual())
        + "\n\nThe city's pickups, summed over the slots:\n"
        + coming;
  }

  private static String ofUnusual(List<UnusualDayRow> days) {
    TextTable table =
        new TextTable("unusual day", "side", "pickups", "forecast", "of the usual", "");
    days.stream()
        .sorted(Comparator.comparingDouble(day -> -Math.abs(Math.log(day.pickups() / day.mean()))))
        .limit(MOST_UNUSUAL_DAYS)
        .sorted(Comparator.comparing(UnusualDayRow::date))
        .forEach(
            day ->
                table.add(
                    named(day.date()),
                    day.side(),
                    Figures.count(day.pickups()),
                    whole(day.mean()),
                    Figures.percent(day.shareOfUsual(), 0),
                    Stream.of(day.holiday(), day.label())
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(", "))));
    return days.isEmpty()
        ? "No day fell outside its bands."
        : "%s fell outside the bands%s:\n%s"
            .formatted(
                Figures.count(days.size(), "day"),
                days.size() > MOST_UNUSUAL_DAYS ? "; these most of all" : "",
                table);
  }

  /** The whole city by slot, and then each region over the day and in its busiest slot. */
  public static String ofDay(City city, List<DayAheadRow> rows) {
    TextTable slots = new TextTable("from", "low", "mean", "high", "came");
    Map<String, List<DayAheadRow>> byRegion = new LinkedHashMap<>();
    for (DayAheadRow row : rows) {
      Integer id = row.region();
      if (id == null) {
        slots.add(
            clock(row.slot() * city.slots().minutes()),
            whole(row.low()),
            whole(row.mean()),
            whole(row.high()),
            came(List.of(row)));
      } else {
        Partition regions = city.at(row.slot());
        Region region = regions.indexOf(id) < 0 ? null : regions.regions().get(regions.indexOf(id));
        String name =
            region == null
                ? "(" + Objects.requireNonNullElse(row.zone(), id) + ")"
                : region.name() + " (" + region.zoneId() + ")";
        byRegion.computeIfAbsent(name, key -> new ArrayList<>()).add(row);
      }
    }
    TextTable regions =
        new TextTable(
            "region", "mean of the day", "came", "busiest from", "its low", "mean", "high");
    ToDoubleFunction<List<DayAheadRow>> total =
        own -> own.stream().mapToDouble(DayAheadRow::mean).sum();
    byRegion.entrySet().stream()
        .sorted(Comparator.comparingDouble(region -> -total.applyAsDouble(region.getValue())))
        .forEach(
            region -> {
              DayAheadRow peak =
                  Collections.max(region.getValue(), Comparator.comparingDouble(DayAheadRow::mean));
              regions.add(
                  region.getKey(),
                  whole(total.applyAsDouble(region.getValue())),
                  came(region.getValue()),
                  clock(peak.slot() * city.slots().minutes()),
                  whole(peak.low()),
                  whole(peak.mean()),
                  whole(peak.high()));
            });
    return ("Pickups on %s, in the whole city:\n%s\n\nBy region;"
            + " the table day_ahead has every slot:\n%s")
        .formatted(named(rows.get(0).date()), slots, regions);
  }

  public static String ofRoster(RosterResult result) {
    StringJoiner text = new StringJoiner("\n\n");
    text.add(
        ("To pick up %s under %s, an hour needs about %s × load + %s × load^(2/3) + %s"
                + " vehicles, where the load is those that rides keep busy.")
            .formatted(
                result.target(),
                result.policy(),
                Figures.decimal(result.need().perLoad(), 2),
                Figures.decimal(result.need().idleStock(), 2),
                whole(result.need().floor())));
    for (FleetFeatures.Fitting fitting : result.features().fittings()) {
      text.add(
          "That holds if %s of those on duty in each hour have %s."
              .formatted(
                  Figures.percent(fitting.amount(), 1),
                  fitting.words().isEmpty()
                      ? "what riders need"
                      : String.join(" and ", fitting.words())));
    }
    if (!result.method().costs().isEmpty()) {
      text.add(
          result.method().costs().entrySet().stream()
              .map(cost -> cost.getKey().label() + " " + whole(cost.getValue()))
              .collect(
                  Collectors.joining(
                      ", ",
                      "Chose "
                          + result.method().best().label()
                          + " by its cost on held-out training days, in vehicle-hours a day:\n  ",
                      ".")));
    }
    if (!result.summary().isEmpty()) {
      text.add(ofMethods(result.summary()));
    }
    TextTable shifts = new TextTable("start", "hours", "vehicles");
    result
        .tomorrow()
        .forEach(
            shift ->
                shifts.add(
                    clock(60 * shift.startHour()),
                    Figures.count(shift.hours()),
                    Figures.count(shift.vehicles())));
    result.tomorrow().stream()
        .findFirst()
        .ifPresent(
            first ->
                text.add(
                    "The shifts of %s that start on %s:\n%s"
                        .formatted(result.method().best().label(), named(first.date()), shifts)));
    result.drivers().map(DriversText::of).ifPresent(text::add);
    return text.toString();
  }

  private static String ofMethods(List<RosterSummaryRow> summary) {
    TextTable table =
        new TextTable(
            "method",
            "vehicle-hours a day",
            "hours short",
            "regret (95%)",
            "cost against " + RosterMethod.NOMINAL.label() + " (95%)");
    StringBuilder replay = new StringBuilder();
    for (RosterSummaryRow row : summary) {
      table.add(
          row.method(),
          whole(row.vehicleHours()),
          Figures.percent(row.shortShare(), 1),
          Figures.change(row.regret().paired()),
          row.method().equals(RosterMethod.NOMINAL.label())
              ? ""
              : Figures.change(row.costChange().paired()));
      if (row.replayedDays() > 0) {
        replay.append(
            "\n\nReplayed on %s, the roster of %s met the target in %s of the hours."
                .formatted(
                    Figures.count(row.replayedDays(), "day"),
                    row.method(),
                    Figures.percent(row.metShare(), 1)));
      }
    }
    return "Rosters for %s%s:\n%s%s"
        .formatted(
            Figures.count(summary.get(0).days(), "test day"),
            ResultText.ofSynthetic(summary.get(0).synthetic()),
            table,
            replay);
  }

  /** Empty if no day was graded. */
  public static String ofGrades(List<DayAheadGradeRow> grades) {
    TextTable table =
        new TextTable("graded day", "error", "city in band", "regions in band", "hours short");
    grades.forEach(
        row ->
            table.add(
                named(row.date()),
                Figures.percent(row.error(), 1),
                Figures.percent(row.cityCoverage(), 1),
                Figures.percent(row.regionCoverage(), 1),
                whole(row.shortHours())));
    return grades.isEmpty() ? "" : table.toString();
  }

  private static String came(List<DayAheadRow> rows) {
    return whole(
        rows.stream()
            .map(DayAheadRow::pickups)
            .mapToDouble(count -> count == null ? Double.NaN : count)
            .sum());
  }

  private static String whole(double value) {
    return Figures.decimal(value, 0);
  }

  static String named(LocalDate date) {
    return date.getDayOfWeek().getDisplayName(TextStyle.SHORT, Locale.ENGLISH) + " " + date;
  }

  private static String clock(int minute) {
    return LocalTime.MIDNIGHT.plusMinutes(minute).toString();
  }
}
