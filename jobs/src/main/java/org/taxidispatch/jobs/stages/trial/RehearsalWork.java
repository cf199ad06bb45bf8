package org.taxidispatch.jobs.stages.trial;

import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Objects;
import org.taxidispatch.core.dispatch.engine.EngineSetup;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.trial.Arm;
import org.taxidispatch.core.judging.trial.Block;
import org.taxidispatch.core.judging.trial.BlockLog;
import org.taxidispatch.core.judging.trial.Switchback;
import org.taxidispatch.core.judging.trial.SwitchbackReplay;
import org.taxidispatch.core.learning.demand.Day;
import org.taxidispatch.core.learning.learnt.CityModel;
import org.taxidispatch.core.simulation.DayReplay;
import org.taxidispatch.core.simulation.Simulation;
import org.taxidispatch.jobs.scenario.Scenario;
import org.taxidispatch.jobs.stages.experiment.ReplayWork;
import org.taxidispatch.jobs.stages.experiment.Variant;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.StoreFiles;

/**
 * Replays one day of a rehearsal in one way. The days count as if they followed each other.
 *
 * @param first loads the day, and sets up arm A
 * @param days all of the rehearsal's, in order
 * @param inFirst the arm that runs in A's blocks
 * @param inSecond the arm that runs in B's blocks
 */
record RehearsalWork(
    ReplayWork first,
    ReplayWork second,
    List<Day> days,
    Switchback schedule,
    Arm inFirst,
    Arm inSecond)
    implements DayRunner.Work<Block> {

  @Override
  public List<Block> run(StoreFiles store, Day day) throws IOException {
    int index = days.indexOf(day);
    // Moved so that its day with this index falls on this date.
    Switchback moved =
        new Switchback(
            day.date().minusDays(index).atStartOfDay(ZoneOffset.UTC).toInstant(),
            schedule.timeZone(),
            schedule.blockMinutes(),
            schedule.seed());
    DayReplay replay = first.replay();
    CityModel model = Objects.requireNonNull(replay.model());
    return new SwitchbackReplay(
            arm -> setup(arm == Arm.A ? first : second, day),
            workload(store, day),
            at -> BlockLog.forecastPerSecond(model, day.type(), at))
        .run(moved, arm -> arm == Arm.A ? inFirst : inSecond);
  }

  private static EngineSetup setup(ReplayWork work, Day day) {
    Variant variant = work.variants().get(0);
    return work.replay()
        .weighing(variant.regionWeights())
        .engineSetup(
            day,
            Policies.named(variant.policy()),
            variant.information(),
            Scenario.policySetup(work.settings()));
  }

  /** The fleet and the riders that {@code replay} has on a day. */
  private Simulation.Workload workload(StoreFiles store, Day day) throws IOException {
    return first.replay().workload(first.input(store, day));
  }
}
