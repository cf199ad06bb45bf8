package org.taxidispatch.jobs.inputs.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.trips.Field;
import org.taxidispatch.jobs.inputs.archives.Container;
import org.taxidispatch.jobs.inputs.rows.CityBounds;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.FolderKeys;
import org.taxidispatch.jobs.inputs.rows.Layout;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.Reason;
import org.taxidispatch.jobs.inputs.rows.RowCounter;
import org.taxidispatch.jobs.inputs.rows.Source;
import org.taxidispatch.jobs.inputs.traces.TraceTrips;
import org.taxidispatch.jobs.inputs.values.NumberText;
import org.taxidispatch.jobs.runtime.files.Storage;

/**
 * One cab's GPS trace: lines of latitude, longitude, occupied and epoch, in any order. Its rows are
 * the fixes.
 */
record TraceSource(Container container) implements Source {
  private static final Pattern FIX =
      Pattern.compile(
          "\\s*(-?\\d{1,3}(?:[.,]\\d+)?)[\\s,;]+(-?\\d{1,3}(?:[."
              + ",]\\d+)?)[\\s,;]+([01])[\\s,;]+(\\d{9,13})\\s*");

  static boolean isFix(String line) {
    return FIX.matcher(line).matches();
  }

  @Override
  public String name() {
    return container.name();
  }

  @Override
  public String layout() {
    return Layout.TRACE.label();
  }

  @Override
  public boolean synthetic() {
    return false;
  }

  @Override
  public long bytes() {
    return container.bytes();
  }

  @Override
  public boolean splittable() {
    return false;
  }

  @Override
  public void read(Storage storage, long start, long end, ReadOptions options, RowCounter counter)
      throws IOException {
    CityClock clock = new CityClock(options);
    Map<String, String> keys = FolderKeys.of(name());
    String cabName =
        Field.VEHICLE.synonyms().stream()
            .filter(keys::containsKey)
            .map(keys::get)
            .findFirst()
            .orElseGet(() -> NumberText.nameOfVehicle(name()));
    byte[] id = cabName.getBytes(UTF_8);
    long cab = NumberText.id(id, 0, id.length);
    counter.noteVehicle(cab, cabName);
    new TraceTrips(options, clock, counter).extract(fixes(storage, options, clock, counter), cab);
  }

  private List<TraceTrips.Fix> fixes(
      Storage storage, ReadOptions options, CityClock clock, RowCounter counter)
      throws IOException {
    CityBounds bounds = new CityBounds(options);
    List<TraceTrips.Fix> fixes = new ArrayList<>();
    try (Lines lines = new Lines(container.openText(storage), 0)) {
      while (counter.wantsMore() && lines.next()) {
        lines.skipByteOrderMark();
        Matcher parts = FIX.matcher(lines.text());
        if (parts.matches()) {
          TraceTrips.Fix fix =
              new TraceTrips.Fix(
                  clock.fromEpoch(Long.parseLong(parts.group(4))),
                  NumberText.decimal(parts.group(2)),
                  NumberText.decimal(parts.group(1)),
                  parts.group(3).equals("1"));
          Reason fault =
              bounds.holds(clock.wallSecond(fix.stamp()))
                  ? bounds.fault(fix.lon(), fix.lat())
                  : Reason.DATE_OUT_OF_RANGE;
          counter.countRow();
          if (fault == null) {
            fixes.add(fix);
          } else {
            counter.note(fault, lines::text);
          }
        } else if (!lines.text().isBlank()) {
          if (lines.isUnterminated()) {
            throw TextSource.truncated();
          }
          counter.countRow();
          counter.note(Reason.BAD_FIX, lines::text);
        }
        if (fixes.size() > Limits.TRACE_FIXES) {
          throw new InputException(
              "it has more than "
                  + Limits.TRACE_FIXES
                  + " fixes, the limit; give each cab its own file.");
        }
      }
    }
    return fixes;
  }
}
