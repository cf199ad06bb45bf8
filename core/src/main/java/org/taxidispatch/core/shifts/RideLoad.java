package org.taxidispatch.core.shifts;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.travel.HourOfDay;

/**
 * Turns pickups into load: the vehicles that their rides keep busy in each hour. As in a replay, no
 * ride is under way at midnight.
 *
 * @param hoursPerPickup by slot and region
 * @param spread by slot, the share of its rides' time that falls in each hour of the day
 */
public record RideLoad(double[][] hoursPerPickup, double[][] spread) {
  /** A slot and region with so many pickups trusts its own mean as much as that of the slot. */
  private static final double TRUSTED_PICKUPS = 10;

  /**
   * The time that some requests keep vehicles busy, in hours.
   *
   * @param byRegion by the slot and region of the request
   * @param byHour by that slot, and the hour of the day in which the vehicle is busy; the last
   *     entry is all time after midnight
   */
  public record BusyHours(double[][] byRegion, double[][] byHour) implements Serializable {
    public static BusyHours of(List<Request> requests, DispatchRules rules) {
      int slots = rules.slots().perDay();
      double[][] byRegion = new double[slots][];
      Arrays.setAll(byRegion, slot -> new double[rules.rasters().get(slot).regions().size()]);
      double[][] byHour = new double[slots][HourOfDay.COUNT + 1];
      for (Request request : requests) {
        int slot = Math.min(slots - 1, request.second() / rules.slots().seconds());
        double start = request.second() / 3600.0;
        double end = start + busySeconds(request, rules) / 3600;
        byRegion[slot][rules.rasters().get(slot).regionAt(request.from())] += end - start;
        for (int hour = (int) start; hour < end; hour++) {
          byHour[slot][Math.min(HourOfDay.COUNT, hour)] +=
              Math.min(end, hour + 1) - Math.max(start, hour);
        }
      }
      return new BusyHours(byRegion, byHour);
    }

    private static double busySeconds(Request request, DispatchRules rules) {
      Request.Exit exit = request.exit();
      return 2.0 * rules.operations().boardingSeconds()
          + (exit == null
              ? rules.travel().seconds(request.from(), request.to(), request.second())
              : rules.travel().seconds(request.from(), exit.gate(), request.second())
                  + exit.seconds()
                  + exit.returnSeconds());
    }
  }

  /** From some days' busy time, and the same days' pickups by slot and region. */
  public static RideLoad learn(List<BusyHours> days, List<double[][]> pickups) {
    int slots = pickups.get(0).length;
    double[][] perPickup = new double[slots][];
    double[][] spread = new double[slots][];
    for (int slot = 0; slot < slots; slot++) {
      double[] busy = sumAt(slot, days.stream().map(BusyHours::byRegion));
      double[] counts = sumAt(slot, pickups.stream());
      double mean = Vectors.sum(busy) / Math.max(1, Vectors.sum(counts));
      perPickup[slot] =
          IntStream.range(0, busy.length)
              .mapToDouble(
                  region ->
                      (busy[region] + TRUSTED_PICKUPS * mean) / (counts[region] + TRUSTED_PICKUPS))
              .toArray();
      double[] hours = sumAt(slot, days.stream().map(BusyHours::byHour));
      spread[slot] =
          Arrays.copyOf(
              Vectors.scaled(1 / Math.max(1e-9, Vectors.sum(hours)), hours), HourOfDay.COUNT);
    }
    return new RideLoad(perPickup, spread);
  }

  /** The load of each hour, from pickups by slot and region. */
  public double[] of(double[][] pickups) {
    return Arrays.stream(bySlot(pickups)).reduce(Vectors::plus).orElseThrow();
  }

  /** By slot, the load that its pickups put on each hour. */
  double[][] bySlot(double[][] pickups) {
    double[][] loads = new double[pickups.length][];
    Arrays.setAll(
        loads,
        slot -> Vectors.scaled(Vectors.dot(pickups[slot], hoursPerPickup[slot]), spread[slot]));
    return loads;
  }

  private static double[] sumAt(int slot, Stream<double[][]> days) {
    return days.map(day -> day[slot]).reduce(Vectors::plus).orElseThrow();
  }
}
