package org.taxidispatch.jobs.stages.replay;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.demand.Day;
import org.taxidispatch.core.demand.Days;
import org.taxidispatch.core.learnt.Sight;
import org.taxidispatch.core.policies.Policies;
import org.taxidispatch.core.replay.DayResult;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.spi.Policy;
import org.taxidispatch.core.tuning.Search;
import org.taxidispatch.jobs.runtime.progress.Listener;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.ReplayKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;
import org.taxidispatch.jobs.runtime.spark.Cluster;
import org.taxidispatch.jobs.stages.shared.DayRunner;
import org.taxidispatch.jobs.store.Draft;
import org.taxidispatch.jobs.store.Snapshot;

/** Searches each policy's own settings on the last training days. It writes no table. */
public record Tune(
    Cluster cluster, Draft draft, Settings settings, DayRunner days, Listener listener) {
  /** A few days are spread over this many, so that they hold the week in proportion. */
  private static final int LEAST_RECENT_DAYS = 14;

  private record Entry(String policy, List<Setting<?>> dials, Search.Trial start, Search search) {
    Map<String, Double> named(List<Double> values) {
      Map<String, Double> named = new TreeMap<>();
      for (int i = 0; i < values.size(); i++) {
        named.put(dials.get(i).key(), values.get(i));
      }
      return named;
    }

    ReplayWork.Entrant entrant(List<Double> values) {
      Map<String, String> texts = new TreeMap<>();
      named(values).forEach((key, value) -> texts.put(key, value.toString()));
      return new ReplayWork.Entrant(policy, Sight.FORECAST, texts);
    }
  }

  private record Attempt(Entry entry, List<Double> values) {}

  public TuneResult run(Snapshot built, List<String> names) throws IOException {
    List<Policy> policies = names.stream().distinct().map(Policies::named).toList();
    requireOwnDials(policies);
    int dayCount = settings.get(CommandKeys.TUNE_DAYS);
    ReplayRunner runner = new ReplayRunner(cluster, draft, days, listener);
    ReplayRunner.Arena arena =
        runner.arena(
            built,
            settings.without(ReplayKeys.DETAILS),
            Basis.ofBuild(built, settings, all -> lastTraining(all, dayCount)),
            dayCount);

    Optional<Double> givenKm = settings.get(CommandKeys.TUNE_BUDGET);
    List<String> starters =
        Stream.concat(
                policies.stream().map(Policy::name),
                Stream.of(Policies.RECOMMENDED).filter(name -> givenKm.isEmpty()))
            .distinct()
            .toList();
    ReplayRunner.Replayed first =
        runner.run(
            "Replaying the present settings",
            arena,
            starters.stream()
                .map(name -> new ReplayWork.Entrant(name, Sight.FORECAST, Map.of()))
                .toList());
    double budgetKm =
        givenKm.orElseGet(
            () -> trial(List.of(), first, starters.indexOf(Policies.RECOMMENDED)).emptyKm());
    List<Entry> entries =
        policies.stream()
            .map(policy -> entry(policy, first, starters.indexOf(policy.name()), budgetKm))
            .toList();

    int rounds = settings.get(CommandKeys.TUNE_ROUNDS);
    for (int round = 1; round <= rounds; round++) {
      List<Attempt> attempts =
          entries.stream()
              .flatMap(
                  entry ->
                      entry.search.nextRound().stream().map(values -> new Attempt(entry, values)))
              .toList();
      if (!attempts.isEmpty()) {
        ReplayRunner.Replayed replayed =
            runner.run(
                "Tuning, round %d of %d".formatted(round, rounds),
                arena,
                attempts.stream().map(attempt -> attempt.entry.entrant(attempt.values)).toList());
        for (int i = 0; i < attempts.size(); i++) {
          attempts.get(i).entry.search.add(trial(attempts.get(i).values, replayed, i));
        }
      }
    }
    return new TuneResult(
        entries.stream().map(entry -> tuned(entry, budgetKm)).toList(),
        arena.days().stream().map(Day::date).toList(),
        budgetKm);
  }

  private void requireOwnDials(List<Policy> policies) {
    Map<String, String> owners = new HashMap<>();
    for (Policy policy : policies) {
      for (Setting<?> dial : policy.dials(settings).keySet()) {
        String other = owners.put(dial.key(), policy.name());
        if (other != null) {
          throw new InputException(
              "%s and %s share the setting %s; tune them one at a time, each into its own file."
                  .formatted(other, policy.name(), dial.key()));
        }
      }
    }
  }

  private static List<Day> lastTraining(Days all, int wanted) {
    List<Day> training = all.with(Day.Role.TRAINING);
    return training.subList(
        Math.max(0, training.size() - Math.max(wanted, LEAST_RECENT_DAYS)), training.size());
  }

  private Entry entry(Policy policy, ReplayRunner.Replayed first, int entrant, double budgetKm) {
    Map<Setting<?>, Double> present = policy.dials(settings);
    List<Setting<?>> dials = List.copyOf(present.keySet());
    Search.Trial start = trial(List.copyOf(present.values()), first, entrant);
    return new Entry(
        policy.name(),
        dials,
        start,
        new Search(start, budgetKm, (index, value) -> accepts(dials.get(index), value)));
  }

  private static boolean accepts(Setting<?> dial, double value) {
    try {
      dial.parse(Double.toString(value));
      return true;
    } catch (InputException outOfRange) {
      return false;
    }
  }

  private static Search.Trial trial(
      List<Double> values, ReplayRunner.Replayed replayed, int entrant) {
    List<DayResult> results =
        replayed.done().stream().map(day -> day.results().get(entrant)).toList();
    return new Search.Trial(
        values,
        ReplaySummary.mean(results, DayResult::meanDelaySeconds),
        ReplaySummary.mean(results, DayResult::emptyKmPerTrip));
  }

  private TuneResult.Tuned tuned(Entry entry, double budgetKm) {
    Search.Trial best = entry.search.best();
    if (best.emptyKm() > budgetKm) {
      listener.warn(
          ("No trial of %s kept within the budget, so it has the settings with the fewest km; raise"
                  + " tune.max-empty-km or tune.rounds.")
              .formatted(entry.policy));
    }
    return new TuneResult.Tuned(
        entry.policy, entry.search.trials(), entry.start, best, entry.named(best.values()));
  }
}
