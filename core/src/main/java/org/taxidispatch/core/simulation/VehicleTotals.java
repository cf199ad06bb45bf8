package org.taxidispatch.core.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.electric.Battery;
import org.taxidispatch.core.dispatch.electric.Charge;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.learning.travel.Travel;

/** Adds up each vehicle's rides, km and takings, for a simulated fleet or the recorded one. */
final class VehicleTotals {
  private final List<Roster.Member> members;
  private final Costs costs;
  private final Costs.Fares fares;
  private final Travel travel;
  private final int[] rides;
  private final double[] km;
  private final double[] emptyKm;
  private final double[] takings;
  private final double[] inUseSecondsByHour = new double[HourOfDay.COUNT];

  private final int[] ridesByHour = new int[HourOfDay.COUNT];
  private final double[] emptyKmByHour = new double[HourOfDay.COUNT];
  private final double[] faresByHour = new double[HourOfDay.COUNT];
  private final double[] kmCostByHour = new double[HourOfDay.COUNT];

  VehicleTotals(List<Roster.Member> members, List<Request> requests, Costs costs, Travel travel) {
    this.members = members;
    this.costs = costs;
    this.travel = travel;
    fares = costs.fares().on(requests);
    rides = new int[members.size()];
    km = new double[rides.length];
    emptyKm = new double[rides.length];
    takings = Vectors.filled(rides.length, fares.haveTariff() ? 0 : Double.NaN);
  }

  /** What happens after midnight belongs to the day's last hour. */
  static int hour(double second) {
    return Math.min(HourOfDay.COUNT - 1, (int) (second / 3600));
  }

  void pickedUp(int vehicle, Request request, double second) {
    double fare = fares.of(request, second, travel);
    rides[vehicle]++;
    takings[vehicle] += fare;
    ridesByHour[hour(request.second())]++;
    faresByHour[hour(request.second())] += fare;
  }

  void droveEmpty(int vehicle, double drivenKm, double startSecond) {
    drove(vehicle, drivenKm, startSecond);
    emptyKm[vehicle] += drivenKm;
    emptyKmByHour[hour(startSecond)] += drivenKm;
  }

  private void drove(int vehicle, double drivenKm, double startSecond) {
    km[vehicle] += drivenKm;
    Costs.Running running = costs.running();
    kmCostByHour[hour(startSecond)] +=
        drivenKm
            * (members.get(vehicle).battery() == null ? running.perKm() : running.perElectricKm());
  }

  void carried(int vehicle, double drivenKm, double startSecond, double endSecond) {
    drove(vehicle, drivenKm, startSecond);
    for (int hour = (int) (startSecond / 3600);
        hour < HourOfDay.COUNT && 3600 * hour < endSecond;
        hour++) {
      inUseSecondsByHour[hour] +=
          Math.min(endSecond, 3600 * (hour + 1)) - Math.max(startSecond, 3600 * hour);
    }
  }

  double[] km() {
    return km;
  }

  /** Adds the fleet's hours, km and money to what is known of its day, such as its electricity. */
  FleetWork result(Measurements known, List<Charge> charges, int plugs) {
    double[] hours =
        members.stream()
            .mapToDouble(member -> member.duty().minutes().cardinality() / 60.0)
            .toArray();
    boolean numbered =
        IntStream.range(0, hours.length)
            .allMatch(vehicle -> members.get(vehicle).id().equals(Integer.toString(vehicle)));
    double[] ridesPerHour = perHour(hours, vehicle -> rides[vehicle]);
    double[] takingsPerHour =
        fares.haveTariff() ? perHour(hours, vehicle -> takings[vehicle]) : new double[0];
    boolean electric = known.has(Measure.USED_KWH);
    double revenue = Vectors.sum(takings);
    double otherCost =
        costs.owning().perVehicle() * members.size()
            + (electric
                ? known.get(Measure.ELECTRICITY_COST) + costs.owning().perPlug() * plugs
                : 0);
    List<Measurements> byHour =
        IntStream.range(0, HourOfDay.COUNT).mapToObj(hour -> ofHour(hour, otherCost)).toList();
    double cost = byHour.stream().mapToDouble(hour -> hour.get(Measure.COST)).sum();
    return new FleetWork(
        known
            .put(Measure.VEHICLE_HOURS, Vectors.sum(hours))
            .put(Measure.TOTAL_KM, Vectors.sum(km))
            .put(Measure.REVENUE, revenue)
            .put(Measure.COST, cost)
            .put(Measure.MARGIN, revenue - cost)
            .put(Measure.RIDES_PER_HOUR_P10, StatUtils.percentile(ridesPerHour, 10))
            .put(Measure.RIDES_PER_HOUR_P90, StatUtils.percentile(ridesPerHour, 90))
            .put(Measure.TAKINGS_PER_HOUR_P10, StatUtils.percentile(takingsPerHour, 10))
            .put(Measure.TAKINGS_PER_HOUR_P90, StatUtils.percentile(takingsPerHour, 90)),
        Arrays.stream(inUseSecondsByHour).mapToObj(seconds -> seconds / 3600).toList(),
        byHour,
        List.copyOf(charges),
        new FleetWork.Vehicles(
            numbered ? List.of() : members.stream().map(Roster.Member::id).toList(),
            hours,
            rides,
            km,
            emptyKm,
            takings,
            ofBatteries(electric, (battery, vehicle) -> battery.kwh()),
            ofBatteries(electric, (battery, vehicle) -> battery.kwhPerKm() * km[vehicle])));
  }

  private Measurements ofHour(int hour, double otherCostOfDay) {
    double onDuty =
        members.stream()
                .mapToInt(
                    member -> member.duty().minutes().get(60 * hour, 60 * (hour + 1)).cardinality())
                .sum()
            / 60.0;
    double revenue = fares.haveTariff() ? faresByHour[hour] : Double.NaN;
    double cost =
        costs.areGiven()
            ? kmCostByHour[hour]
                + costs.running().perHour() * onDuty
                + otherCostOfDay / HourOfDay.COUNT
            : Double.NaN;
    return new Measurements()
        .put(Measure.SERVED, ridesByHour[hour])
        .put(Measure.EMPTY_KM, emptyKmByHour[hour])
        .put(Measure.VEHICLES_ON_DUTY, onDuty)
        .put(Measure.REVENUE, revenue)
        .put(Measure.COST, cost)
        .put(Measure.MARGIN, revenue - cost);
  }

  private double[] ofBatteries(boolean electric, ToDoubleBiFunction<Battery, Integer> figure) {
    return IntStream.range(0, electric ? km.length : 0)
        .mapToDouble(
            vehicle -> {
              Battery battery = members.get(vehicle).battery();
              return battery == null ? Double.NaN : figure.applyAsDouble(battery, vehicle);
            })
        .toArray();
  }

  private static double[] perHour(double[] hours, IntToDoubleFunction total) {
    return IntStream.range(0, hours.length)
        .filter(vehicle -> hours[vehicle] >= 1)
        .mapToDouble(vehicle -> total.applyAsDouble(vehicle) / hours[vehicle])
        .toArray();
  }
}
