package org.taxidispatch.jobs.outputs.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.text.StringEscapeUtils;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.Snapshot;
import org.taxidispatch.jobs.store.tables.ReplayTables;

/** What is worth doing next with a store, and the command that does it. */
record NextStep(String purpose, String command) {
  /** Enough for an interval, and few enough to wait for. */
  private static final String FEW_DAYS = " --set replay.days=4";

  /** Never empty. The most pressing comes first. */
  static List<NextStep> of(Snapshot snapshot, Fleets fleets) {
    String store = " --store " + StringEscapeUtils.escapeXSI(location(snapshot));
    List<NextStep> steps = new ArrayList<>();
    if (snapshot.find(Stage.BUILD).isEmpty()) {
      return List.of(new NextStep("Learn where and when riders call.", "dispatch build" + store));
    }
    if (fleets.policies().size() < 2) {
      steps.add(
          new NextStep(
              "Find the policy that serves riders best.",
              "dispatch replay%s --name base --set policies=%s%s"
                  .formatted(store, String.join(",", Policies.REPLAYED), FEW_DAYS)));
    }
    String policy = fleets.policies().isEmpty() ? Policies.RECOMMENDED : fleets.best().policy();
    if (!fleets.policies().isEmpty() && !snapshot.has(ReplayTables.SWEEP)) {
      int vehicles =
          fleets.first().days().stream()
              .mapToInt(day -> day.count(Measure.VEHICLES))
              .max()
              .orElse(1);
      steps.add(
          new NextStep(
              "Find out how many vehicles you need.",
              "dispatch sweep%s fleet.size %s,%s --set policies=%s%s"
                  .formatted(
                      store,
                      Math.max(1, Math.round(0.8 * vehicles)),
                      (long) Math.ceil(1.2 * vehicles),
                      policy,
                      FEW_DAYS)));
    }
    if (snapshot.find(Stage.ROSTER).isEmpty()) {
      steps.add(new NextStep("Plan tomorrow's shifts.", "dispatch roster" + store + FEW_DAYS));
    }
    steps.add(
        new NextStep(
            "Try it on the street, since a replay is only a simulation.",
            "dispatch serve%s --state live-state --policy %s".formatted(store, policy)));
    return steps;
  }

  /** A store under the working folder is named as its user would type it. */
  private static String location(Snapshot snapshot) {
    String whole = Storage.display(snapshot.files().root());
    String here = Path.of("").toAbsolutePath() + "/";
    return whole.startsWith(here) ? whole.substring(here.length()) : whole;
  }
}
