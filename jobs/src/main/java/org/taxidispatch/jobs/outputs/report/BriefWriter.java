package org.taxidispatch.jobs.outputs.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.evaluation.Verdict;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.comparison.Fleets;
import org.taxidispatch.jobs.outputs.comparison.MoneyGain;
import org.taxidispatch.jobs.outputs.report.ServiceData.UsualDay;
import org.taxidispatch.jobs.runtime.text.Figures;

/**
 * Writes the brief of a replay. It recommends the policy with the least delay.
 *
 * @param sweepAdvice empty if no sweep has run
 */
record BriefWriter(
    Verdict byDelay,
    List<UsualDay> means,
    Fleets fleets,
    Optional<AgainstDrivers> drivers,
    String sweepAdvice) {
  /** The best policy, and as many rivals as a headline can name. */
  private static final int LEADING_POLICIES = 3;

  /** Without a replay there is nothing to decide, so the figures are those of the trips. */
  static Brief withoutReplay(InputData inputs, NextStep nextStep) {
    return new Brief(
        "There is no recommendation yet, because no day has been replayed.",
        List.of(),
        List.of(
            new Brief.Figure(Figures.count(inputs.tripCount()), "trips accepted", ""),
            new Brief.Figure(
                Figures.count(
                    inputs.rejects().stream().mapToLong(InputData.Rejected::rowCount).sum()),
                "rows rejected",
                ""),
            new Brief.Figure(Figures.count(inputs.fileCount()), "files read", "")),
        List.of(),
        nextStep);
  }

  Brief write(NextStep nextStep) {
    List<String> points = new ArrayList<>();
    drivers
        .filter(AgainstDrivers::isLikeForLike)
        .map(AgainstDrivers::saving)
        .ifPresent(points::add);
    if (!sweepAdvice.isEmpty()) {
      points.add(sweepAdvice);
    }
    againstSimplest().map(MoneyGain::sentence).ifPresent(points::add);
    byDelay.ranking().stream().skip(1).limit(1).map(this::beside).forEach(points::add);
    withoutRebalancing().ifPresent(points::add);
    refusals().ifPresent(points::add);
    String caveat =
        drivers.filter(AgainstDrivers::isWorse).isPresent()
            ? " On the real drivers' hours, it does worse than they did."
            : "";
    return new Brief(decision() + caveat, policies(), figures(), points, nextStep);
  }

  private String decision() {
    if (byDelay.ranking().size() == 1) {
      return "Only the policy "
          + byDelay.best()
          + " was replayed, so there is nothing to choose between.";
    }
    if (byDelay.leadsOnOtherGrounds()) {
      return "Use the policy %s: it serves riders about as well as %s, with less empty driving."
          .formatted(byDelay.best(), byDelay.ranking().get(1));
    }
    List<String> tied = byDelay.tied();
    if (tied.isEmpty()) {
      return byDelay.best().equals(Policies.IDLE)
          ? "Do not rebalance: no policy serves riders better."
          : "Use the policy " + byDelay.best() + ": it serves riders best.";
    }
    return "The policy %s serves riders best, but not clearly better than %s."
        .formatted(
            byDelay.best(),
            tied.size() < LEADING_POLICIES ? String.join(" or ", tied) : tied.size() + " others");
  }

  private List<String> policies() {
    List<String> ranking = byDelay.ranking();
    List<String> named = new ArrayList<>(List.of(Policies.BASELINE, Policies.IDLE));
    named.addAll(ranking.subList(0, Math.min(2, ranking.size())));
    if (byDelay.tied().size() < LEADING_POLICIES) {
      named.addAll(byDelay.tied());
    }
    return ranking.stream().filter(named::contains).toList();
  }

  private List<Brief.Figure> figures() {
    UsualDay best = meanOf(byDelay.best());
    return List.of(
        figure("of riders served", BriefWriter::served),
        figure("mean wait", day -> Figures.decimal(day.waitMinutes(), 1) + " min"),
        figure("driven empty a day", day -> Figures.decimal(day.emptyKm(), 0) + " km"),
        money()
            .orElseGet(
                () ->
                    new Brief.Figure(
                        Figures.decimal(best.requests(), 0),
                        "requests a day",
                        Figures.decimal(best.lost(), 0) + " of them not served")));
  }

  /** The best policy's value, over that of its yardstick. */
  private Brief.Figure figure(String label, Function<UsualDay, String> value) {
    return new Brief.Figure(
        value.apply(meanOf(byDelay.best())),
        label,
        yardstick()
            .or(() -> byDelay.ranking().stream().skip(1).findFirst())
            .map(other -> "against " + value.apply(meanOf(other)) + " for " + other)
            .orElse(""));
  }

  /** The plain way to move vehicles, if it ran and is not itself the best. */
  private Optional<String> yardstick() {
    return byDelay.ranking().stream().skip(1).filter(Policies.BASELINE::equals).findFirst();
  }

  /** Against the real drivers if that can be said, since no other yardstick is as real. */
  private Optional<Brief.Figure> money() {
    return drivers
        .flatMap(AgainstDrivers::money)
        .or(this::againstSimplest)
        .map(gain -> new Brief.Figure(gain.amount(), gain.label(), gain.doubt()));
  }

  private Optional<MoneyGain> againstSimplest() {
    return fleets.policies().isEmpty() ? Optional.empty() : MoneyGain.of(fleets);
  }

  private String beside(String rival) {
    UsualDay best = meanOf(byDelay.best());
    UsualDay other = meanOf(rival);
    return "Beside %s, %s has %s, %s and %s a day."
        .formatted(
            rival.equals(Policies.IDLE) ? "no rebalancing" : rival + ", the next best",
            best.policy(),
            waitDifference(best.waitMinutes() - other.waitMinutes()),
            difference(best.lost() - other.lost(), 0, "more riders lost", "fewer riders lost"),
            difference(best.emptyKm() - other.emptyKm(), 0, "more empty km", "fewer empty km"));
  }

  /** Empty if the decision or the point on the next best has said it already. */
  private Optional<String> withoutRebalancing() {
    if (byDelay.ranking().indexOf(Policies.IDLE) < 2) {
      return Optional.empty();
    }
    UsualDay idle = meanOf(Policies.IDLE);
    return Optional.of(
        "With no rebalancing, %s of riders are served, and they wait %s minutes."
            .formatted(served(idle), Figures.decimal(idle.waitMinutes(), 1)));
  }

  private Optional<String> refusals() {
    double refused = meanOf(byDelay.best()).refused();
    return refused > 0
        ? Optional.of("Of those not served, " + Figures.decimal(refused, 0) + " a day are refused.")
        : Optional.empty();
  }

  private UsualDay meanOf(String policy) {
    return means.stream().filter(mean -> mean.policy().equals(policy)).findFirst().orElseThrow();
  }

  /** Rounding must not claim that everybody was served. */
  private static String served(UsualDay day) {
    double share = 1 - day.lostShare();
    return share > 0.999 && share < 1 ? ">99.9%" : Figures.percent(share, 1);
  }

  private static String waitDifference(double minutes) {
    return Math.abs(minutes) < 1
        ? difference(60 * minutes, 0, "seconds more wait", "seconds less wait")
        : difference(minutes, 1, "minutes more wait", "minutes less wait");
  }

  private static String difference(double change, int places, String more, String less) {
    return Figures.decimal(Math.abs(change), places) + " " + (change > 0 ? more : less);
  }
}
