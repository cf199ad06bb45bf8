package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.util.Precision;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.ReplayDayRow;
import org.taxidispatch.jobs.store.tables.ReplayHourRow;
import org.taxidispatch.jobs.store.tables.ReplayRegionRow;
import org.taxidispatch.jobs.store.tables.ReplayStationRow;

/** The report's part on what riders and drivers notice in a replay. */
record ServiceData(
    List<UsualDay> days, List<Hour> hours, List<Place> places, List<PlugHour> plugs) {
  /** The means over the days, for all stations together. */
  record PlugHour(String policy, int hour, double busy, double queue) {}

  /** A policy's mean over the replayed days. Those lost include those refused. */
  record UsualDay(
      String policy,
      double requests,
      double lost,
      double refused,
      double waitMinutes,
      double emptyKm,
      EmptyKm emptyKmParts) {}

  /** What the empty km are made of. */
  record EmptyKm(double moves, double fetches, double returns) {}

  record Hour(String policy, int hour, double waitMinutes, double lostShare) {}

  /** A region's riders. The number lost is a mean per day. */
  record Place(String policy, int region, double waitMinutes, double lost, double lostShare) {}

  private record Key(String policy, int index) {}

  /** Riders summed over days. */
  private static final class Riders {

    private double requests;
    private double served;
    private double waitSeconds;

    void add(int requested, int ofThemServed, double meanWaitSeconds) {
      requests += requested;
      served += ofThemServed;
      waitSeconds += ofThemServed == 0 ? 0 : ofThemServed * meanWaitSeconds;
    }

    double waitMinutes() {
      return Precision.round(waitSeconds / served / 60, 2);
    }

    double lostShare() {
      return Precision.round(1 - served / requests, 4);
    }
  }

  static ServiceData gather(Snapshot snapshot, List<ReplayDayRow> days) throws IOException {
    Map<Key, Riders> byHour = new LinkedHashMap<>();
    for (ReplayHourRow row : snapshot.all(ReplayHourRow.TABLE)) {
      byHour
          .computeIfAbsent(new Key(row.policy(), row.hour()), key -> new Riders())
          .add(row.service().requests(), row.service().served(), row.service().meanWaitS());
    }
    Map<Key, Riders> byRegion = new LinkedHashMap<>();
    for (ReplayRegionRow row : snapshot.all(ReplayRegionRow.TABLE)) {
      byRegion
          .computeIfAbsent(new Key(row.policy(), row.region()), key -> new Riders())
          .add(row.requests(), row.served(), row.meanWaitS());
    }

    long dates = days.stream().map(ReplayDayRow::date).distinct().count();
    List<Hour> hours = new ArrayList<>();
    byHour.forEach(
        (key, riders) ->
            hours.add(new Hour(key.policy, key.index, riders.waitMinutes(), riders.lostShare())));
    List<Place> places = new ArrayList<>();
    byRegion.forEach(
        (key, riders) ->
            places.add(
                new Place(
                    key.policy,
                    key.index,
                    riders.waitMinutes(),
                    Precision.round((riders.requests - riders.served) / dates, 1),
                    riders.lostShare())));
    return new ServiceData(usualDays(days), hours, places, plugs(snapshot, dates));
  }

  private static List<PlugHour> plugs(Snapshot snapshot, long dates) throws IOException {
    Map<Key, PlugHour> sums = new LinkedHashMap<>();
    for (ReplayStationRow row : snapshot.all(ReplayStationRow.TABLE)) {
      sums.merge(
          new Key(row.policy(), row.hour()),
          new PlugHour(row.policy(), row.hour(), row.busyPlugs() / dates, row.queue() / dates),
          (sum, more) ->
              new PlugHour(sum.policy, sum.hour, sum.busy + more.busy, sum.queue + more.queue));
    }
    return sums.values().stream().filter(hour -> hour.hour < HourOfDay.COUNT).toList();
  }

  private static List<UsualDay> usualDays(List<ReplayDayRow> rows) {
    List<UsualDay> usual = new ArrayList<>();
    rows.stream()
        .collect(
            Collectors.groupingBy(ReplayDayRow::policy, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (policy, days) ->
                usual.add(
                    new UsualDay(
                        policy,
                        mean(days, day -> day.service().requests()),
                        mean(days, day -> day.service().requests() - day.service().served()),
                        mean(days, day -> Objects.requireNonNullElse(day.coverage().refused(), 0)),
                        mean(days, day -> day.service().meanWaitS()) / 60,
                        mean(days, day -> day.driving().emptyKm()),
                        parts(days))));
    return usual;
  }

  private static EmptyKm parts(List<ReplayDayRow> days) {
    double moves = mean(days, day -> day.driving().moveKm());
    double returns =
        mean(
            days,
            day ->
                Double.isNaN(day.coverage().edges().returnKm())
                    ? 0
                    : day.coverage().edges().returnKm());
    double toPlugs = mean(days, day -> day.fleet().energy().kmToPlugs());
    moves += Double.isNaN(toPlugs) ? 0 : toPlugs;
    return new EmptyKm(
        moves, mean(days, day -> day.driving().emptyKm()) - moves - returns, returns);
  }

  private static double mean(List<ReplayDayRow> days, ToDoubleFunction<ReplayDayRow> measure) {
    return days.stream().mapToDouble(measure).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
