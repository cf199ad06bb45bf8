package org.taxidispatch.core.judging.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.inference.TTest;
import org.junit.jupiter.api.Test;

class SquaresTest {
  private static final Switchback SCHEDULE = new Switchback(Instant.EPOCH, "Z", 120, 3);

  @Test
  void withEqualBlocksItIsStudentsTestOfTheSquares() {
    double[] waits = new SplittableRandom(1).doubles(24, 100, 140).toArray();
    List<Block> blocks = blocks(24, number -> 50, number -> waits[number]);
    double[] contrasts = new double[6];
    blocks.forEach(
        block ->
            contrasts[block.number() % 12 / 2] +=
                (block.arm() == Arm.A ? -0.5 : 0.5) * waits[block.number()]);
    Estimate found = Squares.of(SCHEDULE, blocks).estimate(TrialMeasure.MEAN_WAIT_S, 360);
    assertThat(found.difference()).isCloseTo(Arrays.stream(contrasts).sum() / 6, within(1e-9));
    assertThat(new TTest().tTest(found.low(), contrasts)).isCloseTo(0.05, within(1e-6));
    assertThat(new TTest().tTest(found.high(), contrasts)).isCloseTo(0.05, within(1e-6));
  }

  @Test
  void theForecastTakesOutWhatItExplains() {
    double[] demand = new SplittableRandom(2).doubles(96, 20, 200).toArray();
    IntToDoubleFunction wait = number -> demand[number] + (SCHEDULE.armOf(number) == Arm.B ? 5 : 0);
    Estimate blind =
        Squares.of(SCHEDULE, blocks(96, number -> 50, wait))
            .estimate(TrialMeasure.MEAN_WAIT_S, 360);
    Estimate told =
        Squares.of(SCHEDULE, blocks(96, number -> demand[number], wait))
            .estimate(TrialMeasure.MEAN_WAIT_S, 360);
    assertThat(blind.high() - blind.low()).isGreaterThan(20);
    assertThat(told.low()).isCloseTo(5, within(0.05));
    assertThat(told.high()).isCloseTo(5, within(0.05));
  }

  @Test
  void spoiltBlocksTakeTheirSquaresWithThem() {
    BlockLog log = new BlockLog(SCHEDULE, blocks(30, number -> 50, number -> 100));
    log.spoil(
        Instant.parse("1970-01-01T03:59:00Z"),
        Instant.parse("1970-01-01T04:00:00Z"),
        Block.Fault.DOWN);
    assertThat(
            Squares.of(SCHEDULE, log.blocks()).all().stream()
                .flatMap(List::stream)
                .map(Block::number)
                .sorted())
        .containsExactly(4, 5, 6, 7, 8, 9, 10, 11, 16, 17, 18, 19, 20, 21, 22, 23);
  }

  /** Ten riders in each, with some mean wait. */
  static List<Block> blocks(int count, IntToDoubleFunction forecast, IntToDoubleFunction wait) {
    return IntStream.range(0, count)
        .mapToObj(
            number ->
                new Block(
                    number,
                    SCHEDULE.armOf(number),
                    new Totals(
                        5400,
                        forecast.applyAsDouble(number),
                        10,
                        0,
                        10,
                        10 * wait.applyAsDouble(number),
                        0,
                        0),
                    null))
        .toList();
  }
}
