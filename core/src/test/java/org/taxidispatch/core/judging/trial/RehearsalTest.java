package org.taxidispatch.core.judging.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.foundations.math.Seeds;

class RehearsalTest {
  private static final Switchback SCHEDULE = new Switchback(Instant.EPOCH, "Z", 120, 3);
  private static final TrialMeasure WAIT = TrialMeasure.MEAN_WAIT_S;

  @Test
  void trialsOfTheAdvisedLengthFindTheDifferenceFourTimesInFive() {
    Rehearsal rehearsal =
        new Rehearsal(
            trial(400, 0, 0, 4),
            trial(400, 0, 4, 0),
            trial(400, 0, 0, 0),
            trial(400, 0, 6, 6),
            12,
            360);
    assertThat(rehearsal.effect(WAIT)).isCloseTo(6, within(1e-9));
    assertThat(rehearsal.seenEffect(WAIT)).isCloseTo(4, within(1e-9));
    assertThat(rehearsal.carriesOver(WAIT, 200)).isTrue();
    assertThat(rehearsal.carriesOver(WAIT, 2)).isFalse();
    int days = rehearsal.daysNeeded(WAIT).orElseThrow();
    assertThat(
            IntStream.rangeClosed(1, 400)
                .filter(seed -> trial(days, seed, 0, 4).estimate(WAIT, 360).isClear())
                .count())
        .isBetween(300L, 350L);
  }

  /** Waits vary by 10 s from block to block, and are longer by so much in each arm's blocks. */
  private static Squares trial(int days, long seed, double inFirst, double inSecond) {
    return Squares.of(
        SCHEDULE,
        SquaresTest.blocks(
            12 * days,
            number -> 50,
            number ->
                100
                    + 10 * Seeds.stream(seed, number, 1).nextGaussian()
                    + (SCHEDULE.armOf(number) == Arm.A ? inFirst : inSecond)));
  }
}
