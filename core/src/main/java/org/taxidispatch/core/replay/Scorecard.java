package org.taxidispatch.core.replay;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.time.LocalDate;
import java.util.List;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.policy.Decision;
import org.taxidispatch.core.policy.Knowledge;
import org.taxidispatch.core.policy.Situation;
import org.taxidispatch.core.regions.Atlas;
import org.taxidispatch.core.regions.Point;

/** Adds up a day as it happens. */
public final class Scorecard implements Journal {
  private final Atlas atlas;
  private final ShareError shareError;
  private final DoubleArrayList waits = new DoubleArrayList();
  private final DoubleArrayList slacks = new DoubleArrayList();
  private final double[] km = new double[Purpose.values().length];
  private final double[][] byRegion;
  private int lost;
  private double riders;
  private double parties;
  private double detourSeconds;
  private double maxGap;
  private double solveMillis;

  public Scorecard(World world, List<Request> requests) {
    atlas = world.atlasAt(0);
    shareError = new ShareError(requests, world.slots());
    byRegion = new double[atlas.regions().size()][3];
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
    Vectors.addScaled(
        byRegion[atlas.regionAt(request.from())],
        1,
        new double[] {1, 1, second - request.second()});
  }

  @Override
  public void droppedOff(int vehicle, Request request, double detour) {
    detourSeconds += Math.abs(detour) < 1e-6 ? 0 : detour;
  }

  @Override
  public void lost(Request request) {
    lost++;
    byRegion[atlas.regionAt(request.from())][0]++;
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

  public DayResult result(
      String policy, Knowledge.Sight sight, LocalDate date, int vehicles, DayTrips.Facts facts) {
    double[] sorted = waits.doubleStream().sorted().toArray();
    int served = sorted.length;
    double moveKm = km[Purpose.MOVE.ordinal()];
    return new DayResult(
        policy,
        sight,
        date,
        vehicles,
        served + lost,
        served,
        Vectors.sum(sorted) / served,
        served == 0 ? Double.NaN : sorted[(int) Math.ceil(0.95 * served) - 1],
        moveKm + km[Purpose.FETCH.ordinal()],
        moveKm,
        shareError.mean(),
        riders / served,
        parties / served,
        detourSeconds / served,
        slacks.doubleStream().average().orElse(Double.NaN),
        maxGap,
        solveMillis,
        byRegion,
        facts);
  }
}
