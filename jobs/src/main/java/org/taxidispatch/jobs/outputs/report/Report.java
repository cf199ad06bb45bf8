package org.taxidispatch.jobs.outputs.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxidispatch.core.settings.Secrets;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.ReportFile;
import org.taxidispatch.jobs.store.Store;

/** Writes {@code report.html} at the root of a store. */
public final class Report {
  private static final String WEBJARS = "/META-INF/resources/webjars/";
  private static final String CHARTS = WEBJARS + "echarts/5.3.1/dist/echarts.min.js";
  private static final String CSV = WEBJARS + "papaparse/5.4.1/papaparse.min.js";
  private static final Pattern PLACE = Pattern.compile("\\{\\{(\\w+)}}");

  private static final List<String> SCRIPTS =
      List.of(
          "widgets",
          "tables",
          "charts",
          "brief",
          "service",
          "decisions",
          "maps",
          "playback",
          "ahead",
          "records",
          "page");

  private Report() {}

  /**
   * Hides credentials in every text of the report, as messages do. Tables hold whole paths, and a
   * report gets passed around.
   */
  private static final class ShownText extends JsonSerializer<String> {
    @Override
    public void serialize(String text, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      json.writeString(Secrets.hide(text));
    }
  }

  /** JSON has no NaN, so a number that is not known is null, as in the tables. */
  private static final class KnownNumber extends JsonSerializer<Double> {
    @Override
    public void serialize(Double number, JsonGenerator json, SerializerProvider provider)
        throws IOException {
      if (Double.isFinite(number)) {
        json.writeNumber(number);
      } else {
        json.writeNull();
      }
    }
  }

  /** Reports on the current run, and returns where the file is. */
  public static String write(Store store, Settings settings) throws IOException {
    Manifest manifest = store.current();
    SimpleModule forms =
        new SimpleModule()
            .addSerializer(LocalDate.class, ToStringSerializer.instance)
            .addSerializer(String.class, new ShownText())
            .addSerializer(double.class, new KnownNumber())
            .addSerializer(Double.class, new KnownNumber());
    String json =
        new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .registerModule(forms)
            .writeValueAsString(ReportData.gather(store, manifest, settings));
    StringBuilder scripts = new StringBuilder();
    for (String name : SCRIPTS) {
      scripts.append(resource("/report/" + name + ".js"));
    }
    // Without a bare "<", no file name or label can end the script that holds it.
    Map<String, String> parts =
        Map.of(
            "run",
            Integer.toString(manifest.run()),
            "data",
            json.replace("<", "\\u003c"),
            "style",
            resource("/report/page.css"),
            "charts",
            resource(CHARTS),
            "csv",
            resource(CSV),
            "scripts",
            scripts.toString());
    String page =
        PLACE
            .matcher(resource("/report/page.html"))
            .replaceAll(place -> Matcher.quoteReplacement(parts.getOrDefault(place.group(1), "")));
    ReportFile file = new ReportFile(store.files());
    file.write(page);
    // Another writer may have published meanwhile.
    file.markUnlessOf(store.current().run());
    return Storage.display(file.path());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
