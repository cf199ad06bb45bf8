package org.taxidispatch.solver.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.foundations.model.AllowedMoves;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.solver.algebra.Algebra;
import org.taxidispatch.solver.algebra.SymmetricSystem;

/**
 * Solves by conjugate gradients, and never builds the whole matrix. It factors one block per slot,
 * from the pairs that are within reach.
 *
 * <p>The preconditioner is a sweep forward in time and a sweep back. It lacks only the effect that
 * moving supply between linked regions has on later slots, so a few iterations are enough.
 */
final class IterativeSystem implements ValueSystem {
  private static final int MOST_ITERATIONS = 60;

  /**
   * The error that is allowed, in the matrix's energy norm and as a share of the gap. The next step
   * corrects the flows that it leaves unbalanced.
   */
  private static final double TOLERANCE = 1e-3;

  /**
   * How many seats a solve may leave unbalanced for each km of the gap. The energy norm overlooks
   * those on arcs of great conductance, and a plan pays for them in full.
   */
  private static final double SEATS_PER_KM = 0.03;

  /** Factoring the whole matrix takes as long as one iteration for every so many pools. */
  private static final int POOLS_PER_ITERATION = 20;

  /** An arc is weak below this share of the mean conductance into its node. */
  private static final double WEAK_SHARE = 0.5;

  private final Network network;
  private final Horizon horizon;
  private final Terms terms;
  private final List<SymmetricSystem> blocks = new ArrayList<>();
  private final double[] block;

  /**
   * The last solution for this matrix. The corrector starts from the predictor's, which is near its
   * own.
   */
  private double @Nullable [] last;

  private double[] lastImage = {};
  private int iterations;

  IterativeSystem(Network network, Terms terms) {
    this.network = network;
    this.terms = terms;
    horizon = network.horizon;
    horizon.roads().forEach(roads -> blocks.add(Algebra.system(network.classes * roads.regions())));
    int widest =
        network.classes
            * horizon.roads().stream().mapToInt(AllowedMoves::regions).max().orElseThrow();
    block = new double[widest * widest];
  }

  @Override
  public boolean factor(double padding) {
    last = null;
    iterations = 0;
    for (int slot = 0; slot < horizon.slots(); slot++) {
      buildBlock(network.firstPool(slot), network.classes * horizon.regions(slot), padding);
      blocks.get(slot).set(block);
      if (!blocks.get(slot).factor()) {
        return false;
      }
    }
    return true;
  }

  /** Whether the solves with this matrix have cost more than factoring the whole of it. */
  boolean isSlow() {
    return iterations > network.pools / POOLS_PER_ITERATION;
  }

  /** A slot's own terms. Each diagonal is a sum of positive parts, so nothing cancels. */
  private void buildBlock(int first, int size, double padding) {
    double[] degree = new double[size];
    Arrays.fill(block, 0);
    for (int pool = first; pool < first + size; pool += network.classes) {
      int node = pool / network.classes;
      int end = network.firstArcInto[pool + network.classes];
      double softness = terms.give()[node] / terms.total(node);
      for (int arc = network.firstArcInto[pool]; arc < end; arc++) {
        degree[network.origin[arc] - first] += terms.conductance()[arc] * softness;
      }
      linkStrongArcs(network.firstArcInto[pool], end, terms.total(node), first, degree);
    }
    for (int i = 0; i < size; i++) {
      block[i * size + i] = network.sends[first + i] ? degree[i] * (1 + padding) : 1;
    }
  }

  /**
   * Subtracts the links among the origins of one node's arcs above the diagonal, and adds them to
   * the degrees. Those between two weak arcs are left out, since their origins are linked far more
   * through the rest.
   */
  private void linkStrongArcs(int firstArc, int endArc, double total, int first, double[] degree) {
    double[] conductance = terms.conductance();
    int[] origin = network.origin;
    // With several classes, weak arcs may be all that links one class's origins.
    double least = network.classes > 1 ? 0 : WEAK_SHARE * total / (endArc - firstArc);
    double[] weights = Arrays.copyOfRange(conductance, firstArc, endArc);
    for (int arc = firstArc; arc < endArc; arc++) {
      if (conductance[arc] >= least) {
        // Each pair is linked once.
        weights[arc - firstArc] = 0;
        double share = conductance[arc] / total;
        int one = origin[arc] - first;
        double links = 0;
        for (int i = 0; i < weights.length; i++) {
          int other = origin[firstArc + i] - first;
          double link = share * weights[i];
          block[Math.min(one, other) * degree.length + Math.max(one, other)] -= link;
          degree[other] += link;
          links += link;
        }
        degree[one] += links;
      }
    }
  }

  @Override
  public void solve(double[] vector, double gapKm) {
    double[] solution = last == null ? new double[vector.length] : last;
    double[] residual = vector.clone();
    if (last != null) {
      Vectors.addScaled(residual, -1, lastImage);
    }
    double[] direction = new double[vector.length];
    double[] laterOfDirection = new double[vector.length];
    double energy = 1;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      iterations++;
      double[] later = new double[vector.length];
      double[] step = sweep(residual, later);

      double nextEnergy = Vectors.dot(residual, step);
      if (!(nextEnergy > 0)) {
        break;
      }
      Vectors.addScaled(step, nextEnergy / energy, direction);
      Vectors.addScaled(later, nextEnergy / energy, laterOfDirection);
      direction = step;
      laterOfDirection = later;
      energy = nextEnergy;
      double[] image = times(direction, laterOfDirection);
      double length = energy / Vectors.dot(direction, image);
      Vectors.addScaled(solution, length, direction);
      Vectors.addScaled(residual, -length, image);
      if (energy <= TOLERANCE * gapKm && unbalancedSeats(residual) <= SEATS_PER_KM * gapKm) {
        break;
      }
    }
    last = solution;
    lastImage = vector.clone();
    Vectors.addScaled(lastImage, -1, residual);
    System.arraycopy(solution, 0, vector, 0, vector.length);
  }

  private static double unbalancedSeats(double[] residual) {
    double sum = 0;
    for (double seats : residual) {
      sum += Math.abs(seats);
    }
    return sum;
  }

  /** Applies the preconditioner, and fills in the later values that go with the result. */
  private double[] sweep(double[] residual, double[] later) {
    double[] values = residual.clone();
    double[] pulls = new double[values.length];
    double[] supply = new double[values.length];
    FleetPropagation.ForwardSweep descent = network.propagation.forward();
    for (int slot = 0; slot < horizon.slots(); slot++) {
      int first = network.firstPool(slot);
      double[] own = Arrays.copyOfRange(values, first, network.firstPool(slot + 1));
      blocks.get(slot).solve(own);
      System.arraycopy(own, 0, values, first, own.length);
      if (slot + 1 < horizon.slots()) {
        for (int pool = first; pool < first + own.length; pool++) {
          pulls[pool] = terms.pull(network, pool, 1, values);
        }
        for (int pool = first; pool < first + own.length; pool++) {
          supply[pool] = terms.kept(pulls, pool);
        }
        descent.pass(slot, supply, values);
      }
    }
    FleetPropagation.BackwardSweep ascent = network.propagation.backward();
    for (int slot = horizon.slots() - 2; slot >= 0; slot--) {
      int first = network.firstPool(slot);
      ascent.pass(slot, values, later);
      double[] change = new double[network.firstPool(slot + 1) - first];
      for (int pool = first; pool < first + change.length; pool++) {
        double passed = terms.passedOn(later, pool);
        for (int arc = network.firstArcInto[pool]; arc < network.firstArcInto[pool + 1]; arc++) {
          change[network.origin[arc] - first] += terms.conductance()[arc] * passed;
        }
      }
      blocks.get(slot).solve(change);
      for (int i = 0; i < change.length; i++) {
        values[first + i] += change[i];
      }
    }
    return values;
  }

  /** The matrix times some values, given their later values. */
  private double[] times(double[] values, double[] later) {
    int classes = network.classes;
    double[] image = new double[values.length];
    double[] supply = new double[values.length];
    for (int node = 0; node < network.nodes; node++) {
      double shared = terms.pull(network, node * classes, classes, values) / terms.total(node);
      for (int pool = node * classes; pool < (node + 1) * classes; pool++) {
        double level = shared + terms.passedOn(later, pool);
        double sent = 0;
        for (int arc = network.firstArcInto[pool]; arc < network.firstArcInto[pool + 1]; arc++) {
          double flow = terms.conductance()[arc] * (values[network.origin[arc]] - level);
          image[network.origin[arc]] += flow;
          sent += flow;
        }
        supply[pool] = -sent;
      }
    }
    network.propagation.addLaterVacant(image, supply);
    for (int pool = 0; pool < values.length; pool++) {
      image[pool] = network.sends[pool] ? image[pool] : values[pool];
    }
    return image;
  }

  @Override
  public void close() {
    blocks.forEach(SymmetricSystem::close);
  }
}
