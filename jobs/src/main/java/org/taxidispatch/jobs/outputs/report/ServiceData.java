package org.taxidispatch.jobs.outputs.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.Precision;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.Measured;
import org.taxidispatch.jobs.outputs.comparison.FleetDays;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.ReplayRegionRow;
import org.taxidispatch.jobs.store.tables.ReplayRow;
import org.taxidispatch.jobs.store.tables.ReplayStationRow;
import org.taxidispatch.jobs.store.tables.ReplayTables;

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
      double lostShare,
      double refused,
      double waitMinutes,
      double emptyKm,
      EmptyKm emptyKmParts) {}

  /** What the empty km are made of. */
  record EmptyKm(double moves, double fetches, double returns) {}

  record Hour(String policy, int hour, double waitMinutes, double lostShare, double delaySeconds) {}

  /** A region's riders. The number lost is a mean per day. */
  record Place(String policy, int region, double waitMinutes, double lost, double lostShare) {}

  private record Key(String policy, int index) {}

  /** Riders summed over days. */
  private static final class Riders {

    private double requests;
    private double served;
    private double waitSeconds;
    private double delaySeconds;

    void add(int requested, int ofThemServed, double meanWaitSeconds) {
      requests += requested;
      served += ofThemServed;
      waitSeconds += ofThemServed == 0 ? 0 : ofThemServed * meanWaitSeconds;
    }

    void add(ReplayRow hour) {
      int requested = hour.count(Measure.REQUESTS);
      add(requested, hour.count(Measure.SERVED), hour.get(Measure.MEAN_WAIT_S));
      delaySeconds += requested == 0 ? 0 : requested * hour.get(Measure.MEAN_DELAY_S);
    }

    double meanDelaySeconds() {
      return Precision.round(delaySeconds / requests, 1);
    }

    double waitMinutes() {
      return Precision.round(waitSeconds / served / 60, 2);
    }

    double lostShare() {
      return Precision.round(1 - served / requests, 4);
    }
  }

  static ServiceData gather(Snapshot snapshot, Fleets fleets) throws IOException {
    Map<Key, Riders> byHour = new LinkedHashMap<>();
    for (ReplayRow row : snapshot.all(ReplayTables.HOURS)) {
      byHour.computeIfAbsent(new Key(row.policy(), row.hour()), key -> new Riders()).add(row);
    }
    Map<Key, Riders> byRegion = new LinkedHashMap<>();
    for (ReplayRegionRow row : snapshot.all(ReplayRegionRow.TABLE)) {
      byRegion
          .computeIfAbsent(new Key(row.policy(), row.region()), key -> new Riders())
          .add(row.requests(), row.served(), row.meanWaitS());
    }

    long dates = fleets.policies().isEmpty() ? 0 : fleets.first().days().size();
    List<Hour> hours = new ArrayList<>();
    byHour.forEach(
        (key, riders) ->
            hours.add(
                new Hour(
                    key.policy,
                    key.index,
                    riders.waitMinutes(),
                    riders.lostShare(),
                    riders.meanDelaySeconds())));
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
    return new ServiceData(
        fleets.policies().stream().map(ServiceData::usualDay).toList(),
        hours,
        places,
        plugs(snapshot, dates));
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

  private static UsualDay usualDay(FleetDays fleet) {
    List<ReplayRow> days = fleet.days();
    ToDoubleFunction<Measure> meanOrZero =
        measure -> fleet.has(measure) ? Measured.mean(days, measure) : 0;
    double emptyKm = Measured.mean(days, Measure.EMPTY_KM);
    double moves =
        Measured.mean(days, Measure.MOVE_KM) + meanOrZero.applyAsDouble(Measure.KM_TO_PLUGS);
    double returns = meanOrZero.applyAsDouble(Measure.RETURN_KM);
    return new UsualDay(
        fleet.policy(),
        Measured.mean(days, Measure.REQUESTS),
        Measured.mean(days, Measure.NOT_SERVED),
        Measured.mean(days, Measure.LOST_SHARE),
        meanOrZero.applyAsDouble(Measure.REFUSED),
        Measured.mean(days, Measure.MEAN_WAIT_S) / 60,
        emptyKm,
        new EmptyKm(moves, emptyKm - moves - returns, returns));
  }
}
