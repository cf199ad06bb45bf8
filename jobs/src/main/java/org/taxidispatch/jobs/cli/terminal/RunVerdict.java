package org.taxidispatch.jobs.cli.terminal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.WordUtils;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.core.judging.evaluation.PairedChange;
import org.taxidispatch.core.judging.evaluation.Verdict;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.simulation.Measure;
import org.taxidispatch.core.simulation.Measured;
import org.taxidispatch.core.simulation.NeglectedPlace;
import org.taxidispatch.jobs.outputs.comparison.AgainstDrivers;
import org.taxidispatch.jobs.outputs.comparison.MeasureText;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.stages.evaluate.EvaluateResult;
import org.taxidispatch.jobs.stages.replay.PolicyContest;
import org.taxidispatch.jobs.stages.replay.ReplayResult;

/** The last lines of {@code run}: which policy to use, what it gains, and whether caution paid. */
public final class RunVerdict {
  private static final int COLUMNS = 100;
  private static final int MOST_PLACES = 3;

  private final EvaluateResult decisions;
  private final PolicyContest contest;
  private final ReplayResult replay;

  private RunVerdict(EvaluateResult decisions, PolicyContest contest) {
    this.decisions = decisions;
    this.contest = contest;
    replay = contest.replay();
  }

  /** Without a replay, it goes by the regret of single decisions. */
  public static String of(EvaluateResult decisions, Optional<PolicyContest> contest) {
    return contest
        .map(held -> new RunVerdict(decisions, held).text())
        .orElseGet(() -> ResultText.ofEvaluate(decisions));
  }

  /** Names the places in which a replay's best policy loses many riders; empty if it has none. */
  static String ofNeglectedPlaces(ReplayResult replay) {
    String best = replay.fleets().byDelay().best();
    List<NeglectedPlace> places = replay.neglectedUnder(best);
    if (places.isEmpty()) {
      return "";
    }
    String named =
        places.stream()
            .limit(MOST_PLACES)
            .map(RunVerdict::ofPlace)
            .collect(Collectors.joining("; "));
    int others = places.size() - MOST_PLACES;
    return wrapped(
        "Even under %s, many riders give up in %s.%s"
            .formatted(
                best,
                named,
                others > 0
                    ? " The table replay_regions has "
                        + Figures.count(others, "more such place")
                        + "."
                    : ""));
  }

  private static String ofPlace(NeglectedPlace place) {
    Region region = place.region();
    // The cells of a grid have no names that a reader knows, so each place is also given by
    // position.
    return String.format(
        Locale.ROOT,
        "%s at %.3f,%.3f (%s, or %s a day)",
        TextBytes.printable(region.name()),
        region.lat(),
        region.lon(),
        Figures.percent(place.lostShare(), 0),
        Figures.decimal(place.lostPerDay(), 0));
  }

  private String text() {
    return SummaryText.brief(replay)
        + "\n\n"
        + Stream.of(
                wrapped(choice()),
                wrapped(contest.gain().map(RunVerdict::ofGain).orElse("")),
                wrapped(contest.robustness().map(duel -> ofRobustness(duel) + regret()).orElse("")),
                wrapped(contest.drivers().map(AgainstDrivers::saving).orElse("")),
                ofNeglectedPlaces(replay))
            .filter(lines -> !lines.isEmpty())
            .collect(Collectors.joining("\n"));
  }

  private String choice() {
    Verdict verdict = replay.fleets().byDelay();
    String best = verdict.best();
    if (verdict.ranking().size() == 1) {
      return "Only " + best + " ran, so there is nothing to compare.";
    }
    if (best.equals(Policies.IDLE)) {
      return "Best policy: none. Moving vacant vehicles shortens no delay here.";
    }
    return "Best policy: %s. With %s hours on duty a day, it serves %s of the riders%s."
        .formatted(
            best,
            MeasureText.mean(Measure.VEHICLE_HOURS, replay.fleets().named(best)),
            served(best),
            verdict.ranking().contains(Policies.IDLE)
                ? ", against " + served(Policies.IDLE) + " without rebalancing"
                : "");
  }

  static String ofGain(PolicyContest.Duel duel) {
    if (duel.delayAtEqualKm().isPresent()) {
      PairedChange level = duel.delayAtEqualKm().get();
      return "At equal km it has "
          + delay(level, duel.rival())
          + "."
          + (level.low() > 0
              ? " So prefer "
                  + duel.rival()
                  + " where km matter: "
                  + duel.policy()
                  + " leads only by driving more."
              : doubt(level, duel));
    }
    if (duel.delay().change() > 0) {
      return "It has %s, for %s."
          .formatted(
              delay(duel.delay(), duel.rival()), moreOrLess(duel.emptyKm(), "empty driving"));
    }
    return "It has %s with %s, %s."
            .formatted(
                delay(duel.delay(), duel.rival()),
                moreOrLess(duel.emptyKm(), "empty driving"),
                duel.emptyKm().change() <= 0
                    ? "so at equal km it gains at least that"
                    : "and could not be brought to equal km")
        + doubt(duel.delay(), duel);
  }

  /** One day with a far larger lead than the others widens the interval too. */
  private static String doubt(PairedChange change, PolicyContest.Duel duel) {
    if (change.isClear()) {
      return "";
    }
    return change.change() < 0 && duel.lessDelayEveryDay()
        ? " It led on every day, but these days leave the size of its lead open."
        : " These days cannot tell the two apart.";
  }

  /** Robustness pays if it clearly cuts the delay for no more km. */
  static String ofRobustness(PolicyContest.Duel duel) {
    PairedChange delay = duel.delayAtEqualKm().orElse(duel.delay());
    boolean level = duel.delayAtEqualKm().isPresent();
    boolean paid = delay.high() < 0 && (level || duel.emptyKm().change() <= 0);
    return "Robustness %s: %s has %s %s."
        .formatted(
            paid ? "paid" : delay.change() < 0 ? "did not clearly pay" : "did not pay",
            duel.policy(),
            delay(delay, duel.rival()),
            level ? "at equal km" : "with " + moreOrLess(duel.emptyKm(), "empty driving"));
  }

  private String regret() {
    PairedChange regret =
        PairedChange.of(
            decisions.dailyRegrets().getOrDefault(Policies.ROBUST, Map.of()),
            decisions.dailyRegrets().getOrDefault(Policies.BASELINE, Map.of()));
    return Double.isNaN(regret.change())
        ? ""
        : " In single decisions it has " + moreOrLess(regret, "regret") + ".";
  }

  private String served(String policy) {
    return Figures.percent(
        Measured.mean(replay.fleets().named(policy).days(), Measure.SERVED_SHARE), 1);
  }

  private static String moreOrLess(PairedChange paired, String measure) {
    return Figures.percent(Math.abs(paired.change()), 1)
        + (paired.change() > 0 ? " more " : " less ")
        + measure;
  }

  private static String delay(PairedChange paired, String rival) {
    return moreOrLess(paired, "delay")
        + " than "
        + rival
        + (Double.isNaN(paired.low())
            ? " (too few days for an interval)"
            : " (95%% interval of the change: %s to %s)"
                .formatted(Figures.change(paired.low()), Figures.change(paired.high())));
  }

  /** Breaks a paragraph into lines that fit a terminal. */
  public static String wrapped(String paragraph) {
    return WordUtils.wrap(paragraph, COLUMNS, "\n", false);
  }
}
