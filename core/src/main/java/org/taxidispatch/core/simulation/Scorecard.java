package org.taxidispatch.core.simulation;

import static org.taxidispatch.core.simulation.VehicleTotals.hour;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.DispatchRules;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.Rider;
import org.taxidispatch.core.dispatch.electric.Charge;
import org.taxidispatch.core.dispatch.electric.Charging;
import org.taxidispatch.core.dispatch.schedule.Schedule;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.travel.HourOfDay;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.RegionRaster;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Situation;

/** Adds up a day as it happens. */
public final class Scorecard implements DispatchListener {

  /** With fewer requests, one unlucky rider would make a region's hour the worst. */
  private static final int LEAST_REQUESTS = 20;

  private final RegionRaster raster;
  private final int patienceSeconds;
  private final double targetWaitSeconds;
  private final ShareError shareError;
  private final WaitTotals waits = new WaitTotals();
  private final GroupTotals groups = new GroupTotals();
  private final List<WaitTotals> waitsByHour =
      Stream.generate(WaitTotals::new).limit(HourOfDay.COUNT).toList();

  private final int[] ordersByHour = new int[HourOfDay.COUNT];
  private final DoubleArrayList slacks = new DoubleArrayList();
  private final double[] km = new double[Purpose.values().length];
  private final int[] requestsByRegion;
  private final int[] servedByRegion;
  private final int[] inTimeByRegion;
  private final List<Roster.Member> members;
  private final VehicleTotals ledger;
  private final double[] waitSecondsByRegion;
  private final int[] requestsByRegionHour;
  private final double[] delaySecondsByRegionHour;
  private final RideTotals rides;
  private final Charging charging;
  private final double recordedFares;
  private final List<Charge> charges = new ArrayList<>();
  private int vehicleChanges;
  private int promisesKept;
  private double maxGap;
  private double solveMillis;

  /** A rider who waits no longer than the target is picked up in time. */
  public Scorecard(
      DispatchRules rules, Simulation.Workload workload, double targetWaitSeconds, Costs costs) {
    members = workload.members();
    rides = new RideTotals(members.size());
    charging = rules.operations().charging();
    ledger = new VehicleTotals(members, workload.requests(), costs, rules.travel());
    recordedFares = costs.fares().recordedShare(workload.requests());
    this.targetWaitSeconds = targetWaitSeconds;
    raster = rules.rasterAt(0);
    patienceSeconds = rules.patienceSeconds();
    shareError = new ShareError(workload.requests(), rules.slots());
    inTimeByRegion = new int[raster.regions().size()];
    requestsByRegion = new int[raster.regions().size()];
    servedByRegion = new int[raster.regions().size()];
    waitSecondsByRegion = new double[raster.regions().size()];
    requestsByRegionHour = new int[HourOfDay.COUNT * raster.regions().size()];
    delaySecondsByRegionHour = new double[requestsByRegionHour.length];
  }

  @Override
  public void drove(Leg leg) {
    km[leg.purpose().ordinal()] += leg.km();
    if (leg.purpose() == Purpose.CARRY) {
      rides.carried(leg.vehicle(), leg.km());
      ledger.carried(leg.vehicle(), leg.km(), leg.startSecond(), leg.endSecond());
    } else {
      ledger.droveEmpty(leg.vehicle(), leg.km(), leg.startSecond());
    }
  }

  @Override
  public void pickedUp(
      int vehicle, Request request, double second, int seatsInUse, int partiesOnBoard) {
    waits.served(second - request.second());
    groups.served(request, second);
    waitsByHour.get(hour(request.second())).served(second - request.second());
    rides.pickedUp(vehicle, request, seatsInUse, partiesOnBoard);
    int region = raster.regionAt(request.from());
    count(request, region, second - request.second());
    servedByRegion[region]++;
    inTimeByRegion[region] += second - request.second() <= targetWaitSeconds ? 1 : 0;
    ledger.pickedUp(vehicle, request, second);
    waitSecondsByRegion[region] += second - request.second();
  }

  @Override
  public void droppedOff(int vehicle, Request request, double second, double detour) {
    rides.droppedOff(vehicle, request, detour);
  }

  @Override
  public void riderChanged(Rider rider) {
    if (rider.status() == Rider.Status.ON_BOARD) {
      vehicleChanges += rider.trail().changes();
      promisesKept +=
          rider.pickupSecond() <= rider.trail().promisedSecond() + Schedule.ON_TIME_SECONDS ? 1 : 0;
    }
  }

  @Override
  public void charged(Charge charge) {
    charges.add(charge);
  }

  @Override
  public void lost(Request request, Loss reason) {
    waits.lost(reason);
    groups.lost(request, reason);
    waitsByHour.get(hour(request.second())).lost(reason);
    int region = raster.regionAt(request.from());
    if (reason == Loss.NO_SHOW) {
      requestsByRegion[region]++;
    } else {
      count(request, region, DayResult.delaySeconds(0, 0, 1, patienceSeconds));
    }
  }

  private void count(Request request, int region, double delaySeconds) {
    requestsByRegion[region]++;
    requestsByRegionHour[HourOfDay.COUNT * region + hour(request.second())]++;
    delaySecondsByRegionHour[HourOfDay.COUNT * region + hour(request.second())] += delaySeconds;
  }

  @Override
  public void ordered(int vehicle, int second) {
    ordersByHour[hour(second)]++;
  }

  @Override
  public void decided(int second, Situation situation, Decision decision, double millis) {
    solveMillis += millis;
    slacks.add(decision.slackSeats());
    decision.plan().ifPresent(plan -> scheduled(plan.gap()));
  }

  @Override
  public void scheduled(double gap) {
    maxGap = Math.max(maxGap, gap);
  }

  @Override
  public void counted(int slot, List<Point> vacant) {
    shareError.add(slot, vacant);
  }

  public DayResult result(DayResult.Trial trial, DayTrips.Facts facts) {

    double chargeKm = km[Purpose.CHARGE.ordinal()];
    double moveKm = km[Purpose.MOVE.ordinal()];
    double returnKm = km[Purpose.RETURN.ordinal()];
    FleetWork work =
        ledger.result(
            FleetEnergy.of(members, ledger.km(), chargeKm, charges, charging),
            charges,
            charging.plugs());
    Measurements day = waits.measurements(patienceSeconds, targetWaitSeconds);
    day.putAll(rides.measurements(Vectors.sum(km)))
        .putAll(work.measurements())
        .putAll(facts.beside(work))
        .put(Measure.VEHICLE_CHANGES, vehicleChanges / day.get(Measure.SERVED))
        .put(Measure.PROMISES_KEPT, promisesKept / day.get(Measure.SERVED))
        .put(Measure.VEHICLES, trial.vehicles())
        .put(Measure.RECORDED_FARES, recordedFares)
        .put(Measure.EMPTY_KM, moveKm + km[Purpose.FETCH.ordinal()] + returnKm + chargeKm)
        .put(Measure.MOVE_KM, moveKm)
        .put(Measure.RETURN_KM, returnKm)
        .put(Measure.KM_PER_TRIP, kmPerTrip(day))
        .put(Measure.SHARE_ERROR, shareError.mean())
        .put(
            Measure.ORDERS_PER_VEHICLE,
            (double) Arrays.stream(ordersByHour).sum() / trial.vehicles())
        .put(Measure.WORST_REGION_HOUR_DELAY_S, worstRegionHourDelaySeconds())
        .put(Measure.SLACK_SEATS, slacks.doubleStream().average().orElse(Double.NaN))
        .put(Measure.MAX_GAP, maxGap)
        .put(Measure.SOLVE_MS, solveMillis);
    return new DayResult(
        trial,
        day,
        IntStream.range(0, requestsByRegion.length).mapToObj(this::ofRegion).toList(),
        IntStream.range(0, HourOfDay.COUNT)
            .mapToObj(
                hour ->
                    ofHour(hour).putAll(work.byHour().get(hour)).putAll(facts.ofDriversIn(hour)))
            .toList(),
        groups.measurements(patienceSeconds, targetWaitSeconds),
        facts,
        work);
  }

  /** NaN if nobody was served. */
  private static double kmPerTrip(Measured day) {
    return day.count(Measure.SERVED) == 0
        ? Double.NaN
        : day.get(Measure.TOTAL_KM) / day.get(Measure.SERVED);
  }

  /** NaN if no region had enough requests in any hour. */
  private double worstRegionHourDelaySeconds() {
    return IntStream.range(0, requestsByRegionHour.length)
        .filter(i -> requestsByRegionHour[i] >= LEAST_REQUESTS)
        .mapToDouble(i -> delaySecondsByRegionHour[i] / requestsByRegionHour[i])
        .max()
        .orElse(Double.NaN);
  }

  private DayResult.RegionService ofRegion(int region) {
    return new DayResult.RegionService(
        raster.regions().get(region).id(),
        requestsByRegion[region],
        servedByRegion[region],
        inTimeByRegion[region],
        waitSecondsByRegion[region] / servedByRegion[region]);
  }

  private Measurements ofHour(int hour) {
    return waitsByHour
        .get(hour)
        .measurements(patienceSeconds, targetWaitSeconds)
        .put(Measure.ORDERS, ordersByHour[hour]);
  }
}
