package org.taxidispatch.core.judging.trial;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The same days replayed four ways, from which follows what a trial can see, and how soon.
 *
 * @param drawn under a schedule
 * @param mirrored under its opposite, so that every block has been run by both arms
 * @param first under A all day
 * @param second under B all day
 */
public record Rehearsal(
    Squares drawn,
    Squares mirrored,
    Squares first,
    Squares second,
    int blocksPerDay,
    double patienceSeconds) {
  /** The chance that a trial of the advised length finds the difference. */
  private static final double POWER = 0.8;

  /** Taking turns may change a difference by this share of it without misleading. */
  private static final double MOST_CARRY_OVER = 0.25;

  /** No longer trial is advised. */
  public static final int MOST_DAYS = 364;

  /** The measure under A all day. */
  public double base(TrialMeasure measure) {
    return overall(first, measure);
  }

  /** B all day less A all day. */
  public double effect(TrialMeasure measure) {
    return overall(second, measure) - base(measure);
  }

  /** The difference between the arms when they take turns, which carry-over can shrink or swell. */
  public double seenEffect(TrialMeasure measure) {
    return measure.of(drawn.totals(Arm.B).plus(mirrored.totals(Arm.A)), patienceSeconds)
        - measure.of(drawn.totals(Arm.A).plus(mirrored.totals(Arm.B)), patienceSeconds);
  }

  /** Whether taking turns changes the difference by much, and by enough to show in so many days. */
  public boolean carriesOver(TrialMeasure measure, int days) {
    double carried = Math.abs(seenEffect(measure) - effect(measure));
    return carried > MOST_CARRY_OVER * Math.abs(effect(measure))
        && carried > leastFound(measure, days) / 2;
  }

  /** The least difference that a trial of so many days finds four times in five. */
  public double leastFound(TrialMeasure measure, int days) {
    double variance =
        (Math.pow(drawn.estimate(measure, patienceSeconds).error(), 2)
                + Math.pow(mirrored.estimate(measure, patienceSeconds).error(), 2))
            / 2;
    int squares = days * blocksPerDay / 4;
    TDistribution student = new TDistribution(squares - 1);
    return (student.inverseCumulativeProbability(0.975)
            + student.inverseCumulativeProbability(POWER))
        * Math.sqrt(variance * drawn.all().size() / squares);
  }

  /** The days, an even number, after which a trial has that chance; empty if it takes too long. */
  public OptionalInt daysNeeded(TrialMeasure measure) {
    double seen = Math.abs(seenEffect(measure));
    return IntStream.iterate(leastDays(blocksPerDay), days -> days <= MOST_DAYS, days -> days + 2)
        .filter(days -> leastFound(measure, days) < seen)
        .findFirst();
  }

  /** The shortest trial that gives any answer. */
  public static int leastDays(int blocksPerDay) {
    return 2 * (int) Math.ceil(2.0 * Squares.LEAST / blocksPerDay);
  }

  private double overall(Squares run, TrialMeasure measure) {
    return measure.of(run.totals(Arm.A).plus(run.totals(Arm.B)), patienceSeconds);
  }
}
