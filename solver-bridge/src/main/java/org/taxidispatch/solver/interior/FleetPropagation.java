package org.taxidispatch.solver.interior;

import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.core.foundations.model.Horizon;
import org.taxidispatch.core.foundations.model.Transition;
import org.taxidispatch.solver.algebra.Algebra;
import org.taxidispatch.solver.algebra.FixedMatrix;

/**
 * What vehicles become in later slots. Occupied vehicles are carried along inside each sweep, so
 * only vacant ones are seen from outside. Vectors run over all the pools of a {@link Network}.
 */
final class FleetPropagation implements AutoCloseable {
  private final Horizon horizon;
  private final int classes;

  private final List<Step> steps = new ArrayList<>();

  private record Step(
      FixedMatrix vacantToVacant,
      FixedMatrix vacantToOccupied,
      FixedMatrix occupiedToVacant,
      FixedMatrix occupiedToOccupied) {}

  FleetPropagation(Horizon horizon, int classes) {
    this.classes = classes;
    this.horizon = horizon;
    for (Transition step : horizon.transitions()) {
      steps.add(
          new Step(
              Algebra.fixed(step.vacantToVacant()),
              Algebra.fixed(step.vacantToOccupied()),
              Algebra.fixed(step.occupiedToVacant()),
              Algebra.fixed(step.occupiedToOccupied())));
    }
  }

  @Override
  public void close() {
    for (Step step : steps) {
      List.of(
              step.vacantToVacant,
              step.vacantToOccupied,
              step.occupiedToVacant,
              step.occupiedToOccupied)
          .forEach(FixedMatrix::close);
    }
  }

  /** One class's entries in one slot. */
  private double[] part(double[] byPool, int slot, int kind) {
    double[] part = new double[horizon.regions(slot)];
    for (int i = 0, pool = classes * horizon.offset(slot) + kind;
        i < part.length;
        i++, pool += classes) {
      part[i] = byPool[pool];
    }
    return part;
  }

  /** Adds to one class's entries in one slot. */
  void addTo(double[] byPool, int slot, int kind, double[] part) {
    for (int i = 0, pool = classes * horizon.offset(slot) + kind;
        i < part.length;
        i++, pool += classes) {
      byPool[pool] += part[i];
    }
  }

  /** A sweep from the first slot to the last, with no vehicle occupied at first. */
  ForwardSweep forward() {
    return new ForwardSweep(new double[classes][0]);
  }

  ForwardSweep forward(double[][] occupiedByClass) {
    return new ForwardSweep(occupiedByClass);
  }

  /** A sweep from the last slot to the first. */
  BackwardSweep backward() {
    return new BackwardSweep();
  }

  /** Adds the vacant vehicles in later slots that result from some supply. */
  void addLaterVacant(double[] vacant, double[] supply) {
    ForwardSweep descent = forward();
    for (int slot = 0; slot + 1 < horizon.slots(); slot++) {
      descent.pass(slot, supply, vacant);
    }
  }

  /**
   * What a seat in each pool will be worth later, given the worth of a vacant seat in each pool.
   */
  double[] laterValues(double[] vacantValue) {
    double[] later = new double[vacantValue.length];
    BackwardSweep ascent = backward();
    for (int slot = horizon.slots() - 1; slot >= 0; slot--) {
      ascent.pass(slot, vacantValue, later);
    }
    return later;
  }

  /** Carries vehicles forward. */
  final class ForwardSweep {
    /** By class; empty while none is occupied. */
    private final double[][] occupied;

    private ForwardSweep(double[][] occupied) {
      this.occupied = occupied;
    }

    /** Takes a slot's supply, and adds to the next slot's vacant vehicles. */
    void pass(int slot, double[] supply, double[] vacant) {
      for (int kind = 0; kind < classes && slot + 1 < horizon.slots(); kind++) {
        Step step = steps.get(slot);
        double[] own = part(supply, slot, kind);
        addTo(
            vacant,
            slot + 1,
            kind,
            carry(slot, kind, own, step.vacantToVacant, step.occupiedToVacant));
        if (slot + 2 < horizon.slots()) {
          occupied[kind] = carry(slot, kind, own, step.vacantToOccupied, step.occupiedToOccupied);
        }
      }
    }

    private double[] carry(
        int slot, int kind, double[] supply, FixedMatrix ofVacant, FixedMatrix ofOccupied) {
      double[] sum = new double[horizon.regions(slot + 1)];
      ofVacant.addRowProduct(sum, supply);
      if (occupied[kind].length > 0) {
        ofOccupied.addRowProduct(sum, occupied[kind]);
      }
      return sum;
    }
  }

  /** Carries values back. */
  final class BackwardSweep {
    /** By class; empty in the last slot. */
    private final double[][] occupiedValue = new double[classes][0];

    /** Takes the next slot's vacant values, and adds to the later worth of this slot's supply. */
    void pass(int slot, double[] vacantValue, double[] later) {
      for (int kind = 0; kind < classes && slot + 1 < horizon.slots(); kind++) {
        Step step = steps.get(slot);
        double[] next = part(vacantValue, slot + 1, kind);
        addTo(
            later,
            slot,
            kind,
            expect(slot, kind, next, step.vacantToVacant, step.vacantToOccupied));
        if (slot > 0) {
          occupiedValue[kind] =
              expect(slot, kind, next, step.occupiedToVacant, step.occupiedToOccupied);
        }
      }
    }

    private double[] expect(
        int slot, int kind, double[] vacantValue, FixedMatrix toVacant, FixedMatrix toOccupied) {
      double[] sum = new double[horizon.regions(slot)];
      toVacant.addColumnProduct(sum, vacantValue);
      if (occupiedValue[kind].length > 0) {
        toOccupied.addColumnProduct(sum, occupiedValue[kind]);
      }
      return sum;
    }
  }
}
