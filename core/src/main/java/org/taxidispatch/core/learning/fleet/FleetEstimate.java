package org.taxidispatch.core.learning.fleet;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.taxidispatch.core.foundations.math.Apportion;
import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.foundations.model.Transition;

/** Fleet state and transitions from trips alone, for a fleet of constant size. */
public final class FleetEstimate {
  /** Some vehicles are vacant even where the trips would need the whole fleet. */
  private static final double MOST_OCCUPIED = 0.95;

  private static final double MOST_HIRED = 0.98;

  private FleetEstimate() {}

  /**
   * Whole vehicles: occupied where trips under way began, and the rest spread like recent
   * drop-offs.
   */
  public static FleetState state(int vehicles, double[] underWay, double[] recentDropoffs) {
    long occupied = Math.min(Math.round(Vectors.sum(underWay)), (long) (MOST_OCCUPIED * vehicles));
    return new FleetState(
        Apportion.among(recentDropoffs, vehicles - occupied), Apportion.among(underWay, occupied));
  }

  /**
   * A vehicle may serve several trips in a slot. Each time it is free in a region, it is hired with
   * the chance pickups ÷ (vacant vehicles + drop-offs). That is an absorbing Markov chain, and its
   * ends are the transition.
   *
   * @param trips one slot of {@link TripFlows#addMovements}, summed over days
   * @param vacant the vacant vehicles at the slot's start, summed over the same days
   * @param standing where a vehicle that does not move is in the next slot's regions
   */
  public static Transition transition(
      double[][] trips, double[] vacant, double[][] standing, MatrixProducts algebra) {
    int regions = vacant.length;
    int next = standing[0].length;
    double[][] whenFree = endsWhenFree(trips, vacant, standing, algebra);
    double[][] afterRides =
        Vectors.rowsOf(
            algebra.times(
                    new DMatrixRMaj(Movements.block(trips, regions, regions, 0, regions)),
                    new DMatrixRMaj(whenFree))
                .data,
            2 * next);
    double[][] shares = Arrays.copyOf(whenFree, 2 * regions);
    for (int from = 0; from < regions; from++) {
      double[] row = trips[regions + from];
      double total = Vectors.sum(row);
      double[] ends = afterRides[from];
      for (int to = 0; to < next; to++) {
        ends[next + to] += row[regions + to];
      }
      shares[regions + from] = total > 0 ? Vectors.scaled(1 / total, ends) : whenFree[from];
    }
    return Movements.transition(shares);
  }

  private static double[][] endsWhenFree(
      double[][] trips, double[] vacant, double[][] standing, MatrixProducts algebra) {
    int regions = vacant.length;
    int next = standing[0].length;
    double[] free = vacant.clone();
    Arrays.stream(trips).forEach(row -> Vectors.addScaled(free, 1, row));
    DMatrixRMaj system = CommonOps_DDRM.identity(regions);
    DMatrixRMaj absorbed = new DMatrixRMaj(regions, 2 * next);
    for (int from = 0; from < regions; from++) {
      double pickups = Vectors.sum(trips[from]);
      double perTrip = pickups > 0 ? 1 / Math.max(free[from], pickups / MOST_HIRED) : 0;
      for (int to = 0; to < regions; to++) {
        system.add(from, to, -perTrip * trips[from][to]);
      }
      for (int to = 0; to < next; to++) {
        absorbed.set(from, to, (1 - perTrip * pickups) * standing[from][to]);
        absorbed.set(from, next + to, perTrip * trips[from][regions + to]);
      }
    }
    DMatrixRMaj ends = algebra.solve(system, absorbed);
    return Vectors.rowsOf(
        Arrays.stream(ends.data).map(share -> share < 1e-14 ? 0 : share).toArray(), 2 * next);
  }
}
