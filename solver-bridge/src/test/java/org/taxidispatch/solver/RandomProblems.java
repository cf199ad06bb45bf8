package org.taxidispatch.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.taxidispatch.core.foundations.math.Seeds;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.AllowedMoves;
import org.taxidispatch.core.foundations.model.BalancingProblem;
import org.taxidispatch.core.foundations.model.FleetState;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Objective;
import org.taxidispatch.core.foundations.model.Transition;
import org.taxidispatch.core.foundations.model.VehicleClass;
import org.taxidispatch.core.foundations.sets.BoxSet;
import org.taxidispatch.core.foundations.sets.BudgetSet;
import org.taxidispatch.core.foundations.sets.ConeSet;
import org.taxidispatch.core.foundations.sets.Covariance;
import org.taxidispatch.core.foundations.sets.MomentSet;
import org.taxidispatch.core.foundations.sets.NominalSet;
import org.taxidispatch.core.foundations.sets.UncertaintySet;

/**
 * Seeded problems that are unkind on purpose: empty regions, scarce fleets, sparse transitions and
 * binding bounds.
 */
public final class RandomProblems {
  private final Random random;

  private RandomProblems(long seed) {
    random = new Random(Seeds.stream(seed).nextLong());
  }

  /** The kind of set is the seed modulo 5: nominal, box, soc, dro, polytope. */
  public static BalancingProblem of(long seed, int mostRegions) {
    return new RandomProblems(seed).problem((int) (seed % 5), mostRegions);
  }

  /** The same with one to three sizes of vehicle. */
  public static BalancingProblem mixed(long seed, int mostRegions) {
    RandomProblems source = new RandomProblems(seed);
    BalancingProblem plain = source.problem((int) (seed % 5), mostRegions);
    int regions = plain.horizon().regions(0);
    List<VehicleClass> classes = new ArrayList<>();
    for (int seats = 1 + (int) (seed % 3); seats <= 3; seats++) {
      double vehicles = source.pick(1, 3, 30, 300);
      classes.add(
          new VehicleClass(
              seats,
              new FleetState(source.counts(regions, vehicles), source.counts(regions, vehicles))));
    }
    return new BalancingProblem(plain.objective(), classes, plain.horizon(), plain.demand());
  }

  private BalancingProblem problem(int kind, int mostRegions) {
    int[] regions = random.ints(1 + random.nextInt(4), 1, mostRegions + 1).toArray();
    List<AllowedMoves> roads = new ArrayList<>();
    List<Transition> transitions = new ArrayList<>();
    double maxMoveKm = pick(0, 1, 4, 4, 4, 20);
    double density = pick(0.1, 0.5, 1);
    for (int slot = 0; slot < regions.length; slot++) {
      roads.add(roads(regions[slot], maxMoveKm));
      if (slot > 0) {
        double[][][] vacant = shares(regions[slot - 1], regions[slot], density);
        double[][][] occupied = shares(regions[slot - 1], regions[slot], density);
        transitions.add(new Transition(vacant[0], vacant[1], occupied[0], occupied[1]));
      }
    }
    double vehicles = pick(1, 3, 30, 300, 3000);
    FleetState fleet = new FleetState(counts(regions[0], vehicles), counts(regions[0], vehicles));
    UncertaintySet set = set(kind, regions);
    Objective least =
        Objective.convexOver(set, pick(0.01, 0.1, 0.1, 0.5, 1, 2), pick(0.1, 10, 40, 2000));
    Objective objective =
        new Objective(least.alpha(), least.beta(), least.shortfallPenalty() * pick(1, 2, 50));
    return new BalancingProblem(objective, fleet, new Horizon(roads, transitions), set);
  }

  private UncertaintySet set(int kind, int[] regions) {
    int size = Arrays.stream(regions).sum();
    double[] mean = counts(size, pick(2, 50, 1000));
    BoxSet box =
        new BoxSet(
            Arrays.stream(mean).map(m -> m * random.nextDouble()).toArray(),
            Arrays.stream(mean).map(m -> m * (1 + random.nextDouble())).toArray());
    return switch (kind) {
      case 0 -> new NominalSet(mean);
      case 1 -> box;
      case 2 ->
          new ConeSet(mean, covariance(mean), pick(0, 1, 30), pick(0, 1, 500), pick(1, 1.7, 3));
      case 3 -> new MomentSet(mean, covariance(mean), pick(0.35, 3, 50), pick(2, 100), box);
      default -> {
        double[] budgets = new double[regions.length];
        for (int slot = 0, start = 0; slot < regions.length; start += regions[slot++]) {
          budgets[slot] = 1.1 * Arrays.stream(mean, start, start + regions[slot]).sum();
        }
        yield new BudgetSet(box, regions, budgets);
      }
    };
  }

  private Covariance covariance(double[] mean) {
    double[][] rows = new double[mean.length][mean.length];
    double spread = pick(0.1, 0.5);
    for (int factor = 0; factor < 3; factor++) {
      double[] loading =
          Arrays.stream(mean).map(m -> spread * (m + 1) * random.nextGaussian()).toArray();
      for (int i = 0; i < mean.length; i++) {
        Vectors.addScaled(rows[i], loading[i], loading);
        rows[i][i] += (mean[i] + 1) / 3;
      }
    }
    return new Covariance(rows);
  }

  private AllowedMoves roads(int regions, double maxMoveKm) {
    double[] east = random.doubles(regions, 0, 3).toArray();
    double[] north = random.doubles(regions, 0, 10).toArray();
    double[][] km = new double[regions][regions];
    for (int i = 0; i < regions; i++) {
      for (int j = 0; j < regions; j++) {
        km[i][j] = Math.abs(east[i] - east[j]) + Math.abs(north[i] - north[j]);
      }
    }
    return new AllowedMoves(km, maxMoveKm);
  }

  private double[][][] shares(int from, int to, double density) {
    double[][][] shares = new double[2][from][];
    for (int i = 0; i < from; i++) {
      double[] row =
          random.doubles(2L * to).map(u -> random.nextDouble() < density ? u * u : 0).toArray();
      row[random.nextInt(row.length)] += 0.5;
      row = Vectors.scaled(1 / Vectors.sum(row), row);
      shares[0][i] = Arrays.copyOfRange(row, 0, to);
      shares[1][i] = Arrays.copyOfRange(row, to, 2 * to);
    }
    return shares;
  }

  private double[] counts(int size, double scale) {
    return random
        .doubles(size)
        .map(u -> u < 0.15 ? 0 : Math.floor(scale * Math.exp(random.nextGaussian())))
        .toArray();
  }

  private double pick(double... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
