package org.taxidispatch.core.replay;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.spi.Decision;
import org.taxidispatch.core.spi.Situation;

/** Adds up a day as it happens. */
public final class Scorecard implements Journal {
  /** A smaller detour is the rounding of a direct ride. */
  private static final double LEAST_DETOUR_SECONDS = 1e-6;

  private final Atlas atlas;
  private final ShareError shareError;
  private final DoubleArrayList waits = new DoubleArrayList();
  private final DoubleArrayList slacks = new DoubleArrayList();
  private final double[] km = new double[Purpose.values().length];
  private final int[] requestsByRegion;
  private final int[] servedByRegion;
  private final double[] waitSecondsByRegion;
  private int lost;
  private double riders;
  private double parties;
  private double detourSeconds;
  private double maxGap;
  private double solveMillis;

  public Scorecard(World world, List<Request> requests) {
    atlas = world.atlasAt(0);
    shareError = new ShareError(requests, world.slots());
    requestsByRegion = new int[atlas.regions().size()];
    servedByRegion = new int[atlas.regions().size()];
    waitSecondsByRegion = new double[atlas.regions().size()];
  }

  @Override
  public void drove(Leg leg) {
    km[leg.purpose().ordinal()] += leg.km();
  }

  @Override
  public void pickedUp(
      int vehicle, Request request, double second, int seatsInUse, int partiesOnBoard) {
    waits.add(second - request.second());
    riders += seatsInUse;
    parties += partiesOnBoard;
    int region = atlas.regionAt(request.from());
    requestsByRegion[region]++;
    servedByRegion[region]++;
    waitSecondsByRegion[region] += second - request.second();
  }

  @Override
  public void droppedOff(int vehicle, Request request, double detour) {
    detourSeconds += Math.abs(detour) < LEAST_DETOUR_SECONDS ? 0 : detour;
  }

  @Override
  public void lost(Request request) {
    lost++;
    requestsByRegion[atlas.regionAt(request.from())]++;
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
    double[] sorted = waits.doubleStream().sorted().toArray();
    int served = sorted.length;
    double p95Seconds = served == 0 ? Double.NaN : sorted[(int) Math.ceil(0.95 * served) - 1];
    double moveKm = km[Purpose.MOVE.ordinal()];
    List<DayResult.RegionService> byRegion = new ArrayList<>();
    for (int region = 0; region < requestsByRegion.length; region++) {
      double meanWaitSeconds = waitSecondsByRegion[region] / servedByRegion[region];
      byRegion.add(
          new DayResult.RegionService(
              atlas.regions().get(region).id(),
              requestsByRegion[region],
              servedByRegion[region],
              meanWaitSeconds));
    }
    return new DayResult(
        trial,
        new DayResult.Service(served + lost, served, Vectors.sum(sorted) / served, p95Seconds),
        new DayResult.Driving(moveKm + km[Purpose.FETCH.ordinal()], moveKm, shareError.mean()),
        new DayResult.Riding(riders / served, parties / served, detourSeconds / served),
        new DayResult.Solving(
            slacks.doubleStream().average().orElse(Double.NaN), maxGap, solveMillis),
        byRegion,
        facts);
  }
}
