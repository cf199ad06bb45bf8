package org.taxidispatch.core.judging.trial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whether the intervals keep their word when the arms really take turns on one fleet. */
class SwitchbackReplayTest {
  private static final int TRIALS = 200;
  private static final int DAYS = 4;
  private static final TownTrials.Way REACTIVE = TownTrials.Way.of("reactive", "batch");

  @Test
  void equalArmsDifferInAboutOneTrialOfTwenty() {
    List<Squares> trials = run(new TownTrials(REACTIVE, REACTIVE, DAYS));
    for (TrialMeasure measure : TrialMeasure.values()) {
      assertThat(count(trials, measure, Estimate::isClear)).as(measure.key()).isBetween(4L, 16L);
    }
  }

  @Test
  void theIntervalsCoverWhatRunningOneArmAlwaysMakes() {
    TownTrials town = new TownTrials(REACTIVE, TownTrials.Way.of("shortfall", "batch"), DAYS);
    List<Squares> trials = run(town);
    town.effects(50)
        .forEach(
            (measure, effect) ->
                assertThat(
                        count(
                            trials,
                            measure,
                            found -> found.low() <= effect && effect <= found.high()))
                    .as(measure.key())
                    .isGreaterThanOrEqualTo(180));
    // Intervals that were merely wide would cover it too.
    assertThat(count(trials, TrialMeasure.EMPTY_KM_PER_RIDE, Estimate::isClear)).isGreaterThan(190);
  }

  @Test
  void handingOverBetweenSharedAndSingleRidesLosesNoRider() {
    TownTrials town = new TownTrials(REACTIVE, TownTrials.Way.of("shortfall", "pool"), DAYS);
    long called =
        town.requests(1).stream().filter(request -> request.second() % 7200 >= 1800).count();
    Squares trial = town.run(1, UnaryOperator.identity());
    Totals both = trial.totals(Arm.A).plus(trial.totals(Arm.B));
    assertThat(both.served() + both.lost()).isEqualTo(called);
    assertThat(both.seconds()).isEqualTo(DAYS * 18 * 3600.0);
  }

  private static List<Squares> run(TownTrials town) {
    return IntStream.range(0, TRIALS)
        .mapToObj(seed -> town.run(seed, UnaryOperator.identity()))
        .toList();
  }

  private static long count(List<Squares> trials, TrialMeasure measure, Predicate<Estimate> test) {
    return trials.stream()
        .map(trial -> trial.estimate(measure, TownTrials.PATIENCE_SECONDS))
        .filter(test)
        .count();
  }
}
