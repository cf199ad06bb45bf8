package org.taxidispatch.core.dispatch;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.taxidispatch.core.dispatch.charging.Charging;
import org.taxidispatch.core.dispatch.charging.ChargingDemand;

/**
 * An engine's part on charging. Under a plan, it solves that again in each hour, from the charge
 * that the fleet then has.
 */
final class ChargingDispatch {
  final ChargingVisits visits;
  private final EngineSetup setup;
  private Map<Double, Integer> plannedByKw = Map.of();
  private int plannedUntilSecond;

  record Saved(
      ChargingVisits.Saved visits, Map<Double, Integer> plannedByKw, int plannedUntilSecond)
      implements Serializable {}

  ChargingDispatch(EngineSetup setup, List<Vehicle> vehicles, DispatchListener listener) {
    this.setup = setup;
    visits = new ChargingVisits(charging(), vehicles, listener);
  }

  Saved save() {
    return new Saved(visits.save(), plannedByKw, plannedUntilSecond);
  }

  void restore(Saved saved) {
    visits.restore(saved.visits);
    plannedByKw = saved.plannedByKw;
    plannedUntilSecond = saved.plannedUntilSecond;
  }

  void send(ChargingRound round) {
    if (charging().chargers().isEmpty()) {
      return;
    }
    round.sendThoseRunningLow();
    ChargingDemand demand = charging().demand();
    EngineSetup.Rebalancing rebalancing = setup.rebalancing();
    if (demand != null && rebalancing != null) {
      if (round.second() >= plannedUntilSecond) {
        plannedByKw = round.plan(demand, rebalancing.sharing().programs());
        plannedUntilSecond = round.second() + 3600 - round.wallSecond() % 3600;
      }
      round.fill(plannedByKw, demand);
    }
  }

  PlannedStop stopOf(Vehicle vehicle) {
    ChargingVisits.Visit visit =
        visits.all().stream()
            .filter(each -> each.vehicle() == vehicle.number)
            .findFirst()
            .orElseThrow();
    return new PlannedStop(
        PlannedStop.Kind.CHARGE,
        null,
        charging().chargers().get(visit.charger()).place(),
        visit.arrivalSecond());
  }

  private Charging charging() {
    return setup.rules().operations().charging();
  }
}
