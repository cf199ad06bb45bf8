package org.taxidispatch.jobs.live.trial;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.taxidispatch.core.judging.trial.Arm;
import org.taxidispatch.core.judging.trial.Block;
import org.taxidispatch.core.judging.trial.Estimate;
import org.taxidispatch.core.judging.trial.Rehearsal;
import org.taxidispatch.core.judging.trial.Squares;
import org.taxidispatch.core.judging.trial.Switchback;
import org.taxidispatch.core.judging.trial.Totals;
import org.taxidispatch.core.judging.trial.TrialMeasure;
import org.taxidispatch.core.simulation.DayResult;
import org.taxidispatch.jobs.runtime.text.Figures;
import org.taxidispatch.jobs.scenario.trial.TrialTerms;

/** Trials in sentences that can be quoted. */
public final class TrialText {
  /** The length for which a plan says what could be found. */
  public static final int USUAL_DAYS = 14;

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT);

  private TrialText() {}

  /** How a measure is put. */
  private record Wording(String name, double scale, int places, String unit, String changeUnit) {
    static Wording of(TrialMeasure measure) {
      return switch (measure) {
        case DELAY_S -> new Wording("Delay", 1, 1, " s", " s");
        case MEAN_WAIT_S -> new Wording("Wait", 1, 1, " s", " s");
        case LOST_SHARE -> new Wording("Riders lost", 100, 2, "%", " points");
        case MEAN_RIDE_S -> new Wording("Time on board", 1, 1, " s", " s");
        case EMPTY_KM_PER_RIDE -> new Wording("Empty km a ride", 1, 3, " km", " km");
        case RIDES_PER_HOUR -> new Wording("Rides an hour", 1, 1, "", "");
      };
    }

    String level(double value) {
      return Figures.decimal(scale * value, places) + unit;
    }

    String size(double change) {
      return Figures.decimal(scale * Math.abs(change), places) + changeUnit;
    }

    String signed(double change) {
      return (change < 0 ? "-" : "+") + size(change);
    }

    String moreOrLess(double change) {
      return size(change) + (change < 0 ? " less" : " more");
    }
  }

  /** What a service says when it starts. */
  public static String ofStart(TrialTerms terms) {
    return "A trial takes turns in blocks of %d minutes. %s"
        .formatted(terms.blockMinutes(), arms(terms));
  }

  /** What a trial has found. It must have enough squares. */
  public static String ofResult(TrialRecord trial) {
    TrialTerms terms = trial.terms();
    Squares squares = trial.squares();
    Totals both = squares.totals(Arm.A).plus(squares.totals(Arm.B));
    List<String> lines = new ArrayList<>();
    lines.add(arms(terms));
    lines.add(verdict(terms, squares.estimate(TrialMeasure.DELAY_S, terms.patienceSeconds())));
    lines.add("");
    for (TrialMeasure measure : TrialMeasure.values()) {
      lines.add(finding(Wording.of(measure), squares.estimate(measure, terms.patienceSeconds())));
    }
    lines.add("");
    lines.add(delay(terms) + " The ranges are 95% intervals.");
    lines.add(
        "These are the differences when the arms take turns. Where an arm's effect lasts into the"
            + " next block, running it all day differs; `trial --versus` shows by how much.");
    lines.add(
        ("Trial %d ran from %s to %s. It counts %s of %d"
                + " minutes, less the first %s of each, with %s.")
            .formatted(
                trial.number(),
                TIME.format(trial.schedule().startOf(0)),
                TIME.format(trial.lastRound().atZone(ZoneId.of(trial.schedule().timeZone()))),
                Figures.count(4L * squares.all().size(), "block"),
                terms.blockMinutes(),
                Figures.amount(Switchback.leftOutMinutes(terms.blockMinutes())),
                Figures.count((long) both.rides() + both.lost(), "rider")));
    lines.add(leftOut(trial));
    if (trial.synthetic()) {
      lines.add("The service planned by synthetic trips.");
    }
    return String.join("\n", lines).replaceAll("\n\n\n+", "\n\n").strip();
  }

  /** Why a trial has no answer yet, and when it will. */
  public static String ofTooFew(TrialRecord trial) {
    return ("Trial %d has %s that count, and an interval needs %d. Let it run on: that takes %d"
            + " days without a break. %s")
        .formatted(
            trial.number(),
            Figures.count(4L * trial.squares().all().size(), "block"),
            4 * Squares.LEAST,
            Rehearsal.leastDays(trial.schedule().blocksPerDay()),
            leftOut(trial))
        .strip();
  }

  /** How long a trial should run, by the replays of so many days. */
  public static String ofPlan(TrialTerms terms, Rehearsal rehearsal, int replayedDays) {
    List<String> lines = new ArrayList<>();
    lines.add(arms(terms));
    lines.add(advice(terms, rehearsal));
    carryOver(terms, rehearsal).ifPresent(lines::add);
    lines.add("");
    for (TrialMeasure measure : TrialMeasure.values()) {
      Wording words = Wording.of(measure);
      OptionalInt days = rehearsal.daysNeeded(measure);
      String expected =
          "B has %s all day, and %s in turns, which takes %s to find. "
              .formatted(
                  words.moreOrLess(rehearsal.effect(measure)),
                  words.moreOrLess(rehearsal.seenEffect(measure)),
                  days.isPresent() ? days.getAsInt() + " days" : "over a year");
      if (Double.isFinite(rehearsal.effect(measure))) {
        lines.add(
            "%s: %s under A. %s%d days can find a difference of %s."
                .formatted(
                    words.name,
                    words.level(rehearsal.base(measure)),
                    terms.hasEqualArms() ? "" : expected,
                    USUAL_DAYS,
                    words.size(rehearsal.leastFound(measure, USUAL_DAYS))));
      }
    }
    lines.add("");
    lines.add(delay(terms));
    lines.add(
        ("These figures are from %s in blocks of %d minutes, and a trial of such a length finds the"
             + " difference four times in five. Streets vary more than replays, so take the days as"
             + " the least.")
            .formatted(Figures.count(replayedDays, "replayed day"), terms.blockMinutes()));
    return String.join("\n", lines);
  }

  private static String advice(TrialTerms terms, Rehearsal rehearsal) {

    if (terms.hasEqualArms()) {
      return "The arms are the same, so there is nothing to find but how much chance does.";
    }
    OptionalInt days = rehearsal.daysNeeded(TrialMeasure.DELAY_S);
    if (days.isEmpty()) {
      return "No trial of up to a year is likely to find a difference in delay.";
    }
    return "A trial needs %d days to find the difference in delay.".formatted(days.getAsInt())
        + (days.getAsInt() < USUAL_DAYS
            ? " Run it for %d, so that each arm has every hour of the week.".formatted(USUAL_DAYS)
            : "");
  }

  /** Names the measures that a trial would get wrong, if there are any. */
  private static Optional<String> carryOver(TrialTerms terms, Rehearsal rehearsal) {
    String misled =
        Arrays.stream(TrialMeasure.values())
            .filter(measure -> rehearsal.carriesOver(measure, USUAL_DAYS))
            .map(measure -> Wording.of(measure).name.toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));
    return misled.isEmpty() || terms.hasEqualArms()
        ? Optional.empty()
        : Optional.of(
            ("Each arm's effect lasts into the next block, so the trial"
                    + " would misjudge what B does all day for these: %s. %s")
                .formatted(
                    misled,
                    terms.blockMinutes() < 720
                        ? "Try a larger trial.block-minutes."
                        : "Read its result with that in mind."));
  }

  private static String arms(TrialTerms terms) {
    return "A is %s, and B is %s."
        .formatted(terms.first(), terms.hasEqualArms() ? "the same" : terms.second());
  }

  private static String delay(TrialTerms terms) {
    return "Delay is the mean wait of all who called, where a lost rider counts as %s minutes."
        .formatted(Figures.amount(DayResult.delaySeconds(0, 0, 1, terms.patienceSeconds()) / 60));
  }

  private static String verdict(TrialTerms terms, Estimate delay) {
    Wording words = Wording.of(TrialMeasure.DELAY_S);
    if (Double.isNaN(delay.error())) {
      return "Under one arm or both, nobody asked for a ride at once, so there is no delay to"
          + " compare.";
    }
    if (!delay.isClear()) {
      return ("The trial shows no clear difference: under B,"
              + " a rider's delay was anything from %s to %s.")
          .formatted(words.moreOrLess(delay.low()), words.moreOrLess(delay.high()));
    }
    if (terms.hasEqualArms()) {
      return "The arms differ in delay, as chance makes equal arms do in one trial of twenty.";
    }
    boolean less = delay.difference() < 0;
    return ("Riders did %s under B: their delay was %s (%s)"
            + " %s, and very likely between %s and %s %4$s.")
        .formatted(
            less ? "better" : "worse",
            words.size(delay.difference()),
            Figures.percent(Math.abs(delay.difference()) / delay.first(), 0),
            less ? "shorter" : "longer",
            words.size(less ? delay.high() : delay.low()),
            words.size(less ? delay.low() : delay.high()));
  }

  private static String finding(Wording words, Estimate estimate) {
    if (Double.isNaN(estimate.error())) {
      return words.name + ": an arm had no rides to measure.";
    }
    return "%s: %s under A and %s under B, which is %s (%s to %s)."
        .formatted(
            words.name,
            words.level(estimate.first()),
            words.level(estimate.second()),
            estimate.isClear() ? words.moreOrLess(estimate.difference()) : "no clear difference",
            words.signed(estimate.low()),
            words.signed(estimate.high()));
  }

  /** Faults are given by arm, since an arm that often fails is flattered by leaving those out. */
  private static String leftOut(TrialRecord trial) {
    List<Block> finished = trial.finishedBlocks();
    List<String> sentences = new ArrayList<>();
    for (Block.Fault fault : Block.Fault.values()) {
      List<Block> spoilt = finished.stream().filter(block -> block.fault() == fault).toList();
      long ofFirst = spoilt.stream().filter(block -> block.arm() == Arm.A).count();
      String cause =
          switch (fault) {
            case DOWN -> "the service was down";
            case WRONG_ARM -> "the service ran something else";
            case POLICY_FAILED -> "the policy failed";
          };
      if (!spoilt.isEmpty()) {
        sentences.add(
            "It leaves out %s in which %s (%d of A, %d of B)."
                .formatted(
                    Figures.count(spoilt.size(), "block"),
                    cause,
                    ofFirst,
                    spoilt.size() - ofFirst));
      }
    }
    long unpaired =
        finished.stream().filter(block -> block.fault() == null).count()
            - 4L * trial.squares().all().size();
    if (unpaired > 0) {
      sentences.add(
          ("It leaves out %s whose partners, on the same day"
                  + " or the next, are spoilt or yet to finish.")
              .formatted(Figures.count(unpaired, "sound block")));
    }
    return String.join(" ", sentences);
  }
}
