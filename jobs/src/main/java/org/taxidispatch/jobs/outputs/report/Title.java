package org.taxidispatch.jobs.outputs.report;

import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.taxidispatch.core.settings.SettingValues;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.RememberedSettings;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.IngestFileRow;

/** The report's title, which names the city if that is known, and otherwise the store. */
final class Title {
  private Title() {}

  static String of(Snapshot snapshot, Settings given, InputData inputs) {
    String name = RememberedSettings.of(snapshot).under(given).get(CommandKeys.CITY_NAME);
    SettingValues ingested = ReportData.recorded(snapshot, Stage.INGEST);
    if (name.isEmpty() && snapshot.isSynthetic()) {
      return "Dispatch on synthetic trips";
    }
    if (!name.isEmpty() || IngestKeys.isNewYork(ingested)) {
      return inCity(name.isEmpty() ? "New York" : name);
    }
    return guess(
        ingested.get(IngestKeys.TIME_ZONE),
        snapshot.files().root().getName(),
        inputs.files().stream().map(IngestFileRow::file).toList());
  }

  /**
   * San Francisco keeps the time of Los Angeles, so a time zone's city counts only if the name of
   * the store or of a file bears it out.
   */
  static String guess(ZoneId zone, String store, List<String> files) {
    String city = StringUtils.substringAfterLast(zone.getId(), "/").replace('_', ' ');
    boolean isBorneOut =
        !city.isEmpty()
            && !zone.getId().startsWith("Etc/")
            && Stream.concat(Stream.of(store), files.stream())
                .anyMatch(path -> words(path).contains(words(city)));
    return isBorneOut ? inCity(city) : "Dispatch report: " + store;
  }

  private static String inCity(String city) {
    return "Dispatch in " + city;
  }

  private static String words(String text) {
    return " " + text.toLowerCase(Locale.ROOT).replaceAll("\\P{L}+", " ") + " ";
  }
}
