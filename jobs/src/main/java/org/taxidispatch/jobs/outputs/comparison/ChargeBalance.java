package org.taxidispatch.jobs.outputs.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.Measured;
import org.taxidispatch.core.simulation.SteadyCharge;
import org.taxidispatch.jobs.runtime.text.Figures;

/** Says when an electric fleet has no steady state in which it can work. */
public final class ChargeBalance {
  /** A smaller fall in the fleet's charge over a day may be chance. */
  private static final double MOST_FALL_SHARE = 0.05;

  private static final double MOST_LOST_SHARE = 0.01;

  private ChargeBalance() {}

  /** What makes the figures of an electric fleet look better than they are. */
  public static List<String> doubts(FleetDays fleet) {
    List<String> doubts = new ArrayList<>(fault(fleet).stream().toList());
    if (fleet.has(Measure.USED_KWH)
        && fleet.has(Measure.COST)
        && !fleet.has(Measure.ELECTRICITY_COST)) {
      doubts.add(
          "The electric vehicles pay neither costs.per-km nor anything for their energy; set"
              + " charging.prices and costs.per-electric-km.");
    }
    return doubts;
  }

  /** Empty if the fleet keeps its charge, or has no batteries. */
  public static Optional<String> fault(FleetDays fleet) {
    Measured day = fleet::mean;
    double fall = day.get(Measure.START_CHARGE) - day.get(Measure.FINAL_CHARGE);
    if (!SteadyCharge.isSteady(day)
        && fall > (SteadyCharge.isSaturated(day) ? 0 : MOST_FALL_SHARE)) {
      return Optional.of(
          ("Under %s the fleet has no steady state: it uses %s kWh a day and charges %s, so it"
                  + " cannot keep this service up. Add plugs, or leave its starting charge open.")
              .formatted(
                  fleet.policy(),
                  MeasureText.mean(Measure.USED_KWH, fleet),
                  MeasureText.mean(Measure.CHARGED_KWH, fleet)));
    }
    double lost = day.get(Measure.LOST_LOW_CHARGE) / day.get(Measure.REQUESTS);
    if (SteadyCharge.isSaturated(day) && lost > MOST_LOST_SHARE) {
      return Optional.of(
          ("Under %s the fleet has no steady state in full service: its plugs give only %s kWh a"
                  + " day, so its batteries run down, and %s of the riders are then lost for want"
                  + " of charge. Add plugs.")
              .formatted(
                  fleet.policy(),
                  MeasureText.mean(Measure.CHARGED_KWH, fleet),
                  Figures.percent(lost, 0)));
    }
    return Optional.empty();
  }
}
