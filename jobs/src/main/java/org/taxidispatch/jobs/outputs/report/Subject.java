package org.taxidispatch.jobs.outputs.report;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.ScenarioKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.store.tables.ReplayRow;

/**
 * What a report is about, in the words of its first screen.
 *
 * @param replay the dates, the fleet and the scenario; empty if no day was replayed
 * @param day what to call the day that the figures are means for
 */
record Subject(String replay, String day) {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEEE d MMMM yyyy", Locale.ENGLISH);

  static Subject gather(ShownReplay shown, List<ReplayRow> rows) {
    if (rows.isEmpty()) {
      return new Subject("", "");
    }
    List<LocalDate> dates = rows.stream().map(ReplayRow::date).distinct().sorted().toList();
    IntSummaryStatistics fleet =
        rows.stream().mapToInt(row -> row.count(Measure.VEHICLES)).summaryStatistics();
    List<String> changes = changes(shown.snapshot().stage(Stage.REPLAY).settings());
    return new Subject(
        "%s, with %s. %s"
            .formatted(
                dates(dates),
                (fleet.getMin() < fleet.getMax() ? "up to " : "")
                    + Figures.count(fleet.getMax(), "vehicle"),
                scenario(shown.scenario(), changes)),
        day(dates, !changes.isEmpty()));
  }

  static String dates(List<LocalDate> sorted) {
    return sorted.size() == 1
        ? "One day was replayed, " + DATE.format(sorted.get(0))
        : "%d days were replayed, between %s and %s"
            .formatted(
                sorted.size(),
                DATE.format(sorted.get(0)),
                DATE.format(sorted.get(sorted.size() - 1)));
  }

  static String day(List<LocalDate> dates, boolean altered) {
    String which =
        dates.size() == 1
            ? DATE.format(dates.get(0))
            : "the average of these " + dates.size() + " days";
    return altered ? which + " in this scenario" : which;
  }

  private static String scenario(Optional<String> name, List<String> changes) {
    if (changes.isEmpty()) {
      return name.map(text -> "In the scenario " + text + ", demand").orElse("Demand")
          + " and traffic are as recorded.";
    }
    return "The scenario "
        + name.map(text -> text + " ").orElse("")
        + "has "
        + String.join("; ", changes)
        + ".";
  }

  private static List<String> changes(Map<String, String> recorded) {
    Map<Setting<?>, String> words = new LinkedHashMap<>();
    words.put(ScenarioKeys.DEMAND, "demand times %s");
    words.put(ScenarioKeys.SPEED, "speed times %s");
    words.put(ScenarioKeys.CLOSED, "closures (%s)");
    words.put(PolicyKeys.SURGES_FILE, "surges in demand from a file");
    words.put(ScenarioKeys.BOOKED, "%s of rides booked");
    words.put(ScenarioKeys.NEEDS, "riders with needs (%s)");
    words.put(ScenarioKeys.FEATURES, "vehicles with features (%s)");
    words.put(ScenarioKeys.SURPRISE, "no warning to the policies");
    List<String> changes = new ArrayList<>();
    words.forEach(
        (setting, text) -> {
          String value = recorded.get(setting.key());
          if (value != null && !Settings.DEFAULTS.agreesWith(setting.key(), value)) {
            changes.add(text.formatted(value.replaceAll("[\\[\\]\"]", "")));
          }
        });
    return changes;
  }
}
