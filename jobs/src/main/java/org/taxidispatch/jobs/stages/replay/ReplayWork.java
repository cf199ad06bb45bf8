package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.policies.Policies;
import org.taxidispatch.core.replay.DayReplay;
import org.taxidispatch.core.replay.DayResult;
import org.taxidispatch.core.replay.DayTrips;
import org.taxidispatch.core.replay.Request;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.outputs.orders.PolicyInputs;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.stages.shared.DayFiles;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.StoreFiles;

/**
 * Replays one day under each policy and each sight. It travels to executors, and finds the policies
 * there.
 */
record ReplayWork(
    DayReplay replay, DayFiles files, DayTrips.Draws draws, Settings settings, List<Sight> sights)
    implements DayRunner.Work<DayResult> {
  @Override
  public List<DayResult> run(StoreFiles store, Day day) throws IOException {
    DayTrips trips = new DayTrips(replay.world(), Schemes.frame(settings), draws);
    files.read(store, day.date(), trips);
    List<Request> requests = trips.requests();
    DayTrips.Facts facts = trips.facts(60 * settings.get(BuildKeys.OFF_DUTY));
    List<Policy> policies = Replay.policies(settings).stream().map(Policies::named).toList();
    List<DayResult> results = new ArrayList<>();
    for (Sight sight : sights) {
      for (Policy policy : policies) {
        if (sight == Sight.FORECAST || policy.needs().contains(Policy.Need.DEMAND)) {
          results.add(
              replay.run(day, requests, facts, policy, sight, PolicyInputs.setup(settings)));
        }
      }
    }
    return results;
  }
}
