package org.taxidispatch.core.judging.trial;

import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.taxidispatch.core.dispatch.DispatchListener;
import org.taxidispatch.core.dispatch.Request;
import org.taxidispatch.core.dispatch.Rider;
import org.taxidispatch.core.dispatch.engine.EngineCalendar;
import org.taxidispatch.core.dispatch.engine.EngineSetup;
import org.taxidispatch.core.dispatch.engine.VehicleView;
import org.taxidispatch.core.simulation.Simulation;

/**
 * Runs a trial against a simulated fleet. The arms take turns on the same vehicles and riders, so
 * each block starts from what the last one left.
 *
 * @param setups gives a new setup of an arm at each call
 * @param forecastPerSecond the expected pickups, at a second of the engine
 */
public record SwitchbackReplay(
    Function<Arm, EngineSetup> setups,
    Simulation.Workload workload,
    IntToDoubleFunction forecastPerSecond) {

  /**
   * The blocks up to the end of the setups' calendar.
   *
   * @param schedule must have started by the calendar's origin
   * @param running the arm that really runs in a block of each arm
   */
  public List<Block> run(Switchback schedule, UnaryOperator<Arm> running) {
    EngineCalendar calendar = setups.apply(Arm.A).calendar();
    Arm arm = running.apply(schedule.armOf(schedule.blockAt(calendar.origin())));
    EngineSetup first = setup(arm);
    BlockLog log = new BlockLog(schedule, List.of());
    Simulation simulation = new Simulation(first, workload, new EndedRiders(log, calendar));
    simulation.runUntil(1);
    List<VehicleView> before = simulation.vehicles();
    int step = first.rules().matchSeconds();
    for (int second = step; second <= calendar.endSecond(); second += step) {
      Instant time = calendar.instantAt(second);
      Arm due = running.apply(schedule.armOf(schedule.blockAt(time)));
      if (due != arm && second < calendar.endSecond()) {
        arm = due;
        simulation = simulation.switchedTo(setup(arm));
      }
      simulation.runUntil(second + 1);
      Instant last = time.minusSeconds(step);
      if (schedule.counts(time) || schedule.counts(last)) {
        List<VehicleView> after = simulation.vehicles();
        log.addRound(last, time, before, after, forecastPerSecond.applyAsDouble(second - step));
        before = after;
      }
    }
    simulation.run();
    return log.blocks().stream().filter(block -> block.totals().seconds() > 0).toList();
  }

  private EngineSetup setup(Arm arm) {
    return setups.apply(arm).takingTurnsWith(setups.apply(arm.other()));
  }

  private record EndedRiders(BlockLog log, EngineCalendar calendar) implements DispatchListener {
    @Override
    public void riderChanged(Rider rider) {
      if (rider.status() == Rider.Status.DONE || rider.status() == Rider.Status.LOST) {
        Request request = rider.request();
        log.add(
            calendar.instantAt(request.second()),
            Totals.ofRider(
                rider.status() == Rider.Status.DONE,
                request.booking() == null,
                rider.pickupSecond() - request.second(),
                rider.dropoffSecond() - rider.pickupSecond()));
      }
    }
  }
}
