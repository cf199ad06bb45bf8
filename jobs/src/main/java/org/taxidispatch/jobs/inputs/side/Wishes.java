package org.taxidispatch.jobs.inputs.side;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.dispatch.Needs;
import org.taxidispatch.jobs.inputs.rows.CityTime;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.runtime.settings.Settings;

/**
 * What a request may ask beyond a ride at once in any vehicle. It has at most one of the two times.
 *
 * @param seats those that the party takes up, or 0 for one each
 */
public record Wishes(
    @Nullable Instant pickupAt, @Nullable Instant arriveBy, Needs needs, int seats) {
  public static final Wishes NONE = new Wishes(null, null, Needs.NONE, 0);
  public static final int MOST_BOARDING_SECONDS = 3600;

  static final String NEEDS = "needs|need";
  static final String PARTY = "party|passengers";
  static final String SEATS = "seats";
  static final String BOARDING = "boarding_seconds";

  private static final int MOST_SEATS = 1000;

  /** The time that was booked, or null for a ride at once. */
  public @Nullable Instant bookedTime() {
    return pickupAt == null ? arriveBy : pickupAt;
  }

  /** The wishes in each row of a file of riders. */
  static List<Wishes> read(SmallCsv csv, Settings settings) {
    List<Optional<CityTime>> pickups = timesIfAny(csv, "pickup_at", settings);
    List<Optional<CityTime>> arrivals = timesIfAny(csv, "arrive_by", settings);

    List<Wishes> all = new ArrayList<>();
    for (SmallCsv.Line line : csv.lines()) {
      Wishes wishes =
          new Wishes(
              pickups.get(all.size()).map(time -> time.zoned().toInstant()).orElse(null),
              arrivals.get(all.size()).map(time -> time.zoned().toInstant()).orElse(null),
              needs(csv, line),
              givenSeats(csv, line));
      if (wishes.pickupAt != null && wishes.arriveBy != null) {
        throw csv.fault(line, "it has both pickup_at and arrive_by; give only one.");
      }
      all.add(wishes);
    }
    return all;
  }

  static Needs needs(SmallCsv csv, SmallCsv.Line line) {
    return new Needs(
        Needs.words(line.text(csv.column(NEEDS))),
        whole(csv, line, BOARDING, MOST_BOARDING_SECONDS));
  }

  static int party(SmallCsv csv, SmallCsv.Line line) {
    return Math.max(1, whole(csv, line, PARTY, MOST_SEATS));
  }

  /** 0 if the cell is empty. */
  static int givenSeats(SmallCsv csv, SmallCsv.Line line) {
    int seats = whole(csv, line, SEATS, MOST_SEATS);
    if (!line.text(csv.column(SEATS)).isEmpty() && seats < party(csv, line)) {
      throw csv.fault(
          line,
          "seats is %d for a party of %d; give what the whole party takes up, or leave it empty."
              .formatted(seats, party(csv, line)));
    }
    return seats;
  }

  /** An empty cell counts as 0. */
  private static int whole(SmallCsv csv, SmallCsv.Line line, String names, int most) {
    int column = csv.column(names);
    long value = line.text(column).isEmpty() ? 0 : csv.whole(line, column, "point");
    if (value > most) {
      throw csv.fault(
          line, "%s is %d; give at most %d.".formatted(names.split("\\|", -1)[0], value, most));
    }
    return (int) value;
  }

  /** A column of times, for each row. */
  static List<Optional<CityTime>> timesIfAny(SmallCsv csv, String names, Settings settings) {
    int column = csv.column(names);
    Iterator<CityTime> times =
        csv.where(line -> !line.text(column).isEmpty())
            .cityTimes(column, ReadOptions.of(settings))
            .iterator();
    return csv.lines().stream()
        .map(
            line ->
                line.text(column).isEmpty()
                    ? Optional.<CityTime>empty()
                    : Optional.of(times.next()))
        .toList();
  }
}
