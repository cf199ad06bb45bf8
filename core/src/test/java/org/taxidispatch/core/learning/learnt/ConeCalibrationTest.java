package org.taxidispatch.core.learning.learnt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.foundations.sets.ConeSet;
import org.taxidispatch.core.foundations.sets.NominalSet;
import org.taxidispatch.core.foundations.sets.UncertaintySet;
import org.taxidispatch.core.learning.bootstrap.BootstrapOptions;
import org.taxidispatch.core.learning.bootstrap.SetCatalog;
import org.taxidispatch.core.learning.bootstrap.SetEstimate;
import org.taxidispatch.core.learning.bootstrap.SetEstimator;
import org.taxidispatch.core.learning.bootstrap.StoredSet;
import org.taxidispatch.core.learning.bootstrap.Window;
import org.taxidispatch.core.learning.bootstrap.WindowSample;
import org.taxidispatch.core.spi.SetKind;

class ConeCalibrationTest {
  @ParameterizedTest
  @ValueSource(doubles = {0.9, 0.75, 0.5})
  void promisesHoldAsDemandDriftsDown(double promise) {
    Random random = new Random(9);
    double[][] days =
        IntStream.range(0, 400)
            .mapToObj(
                day ->
                    new double[] {500 - Math.max(0, day - 100) / 10.0 + 10 * random.nextGaussian()})
            .toArray(double[][]::new);
    StoredSet cone =
        SetCatalog.of(
                SetEstimator.estimate(
                    new WindowSample(
                        new Window("weekday", 0), new int[] {1}, Arrays.copyOf(days, 100)),
                    new BootstrapOptions(0.25, 0.1, 10, 0, 1),
                    MatrixProducts.PORTABLE))
            .find(new Window("weekday", 0), SetKind.SOC);
    long kept =
        IntStream.range(100, 400)
            .filter(
                day ->
                    days[day][0]
                        <= ConeCalibration.set(
                                cone, new double[1], List.of(days).subList(0, day), 1, promise, 0.1)
                            .worstCase(new double[] {1})
                            .value())
            .count();
    assertThat(kept / 300.0).isCloseTo(promise, within(0.05));
  }

  @Test
  void forecastsAreCorrectedForLastingErrorsAndNotForAlternatingOnes() {
    // The cone's mean is (4, 16), so the first errors are always (−3, 0), and the others ±3.
    List<double[]> lasting = Collections.nCopies(30, vector(1, 16));
    List<double[]> alternating =
        IntStream.range(0, 30).mapToObj(day -> vector(day % 2 == 0 ? 1 : 7, 16)).toList();
    double[] forecast = vector(50, 50);
    double[] weights = vector(1, 0);

    assertThat(((ConeSet) ConeCalibration.correcting(cone(), forecast, lasting, 1, 0.99, 1)).mean())
        .containsExactly(vector(54 - 3, 66), within(1e-3));
    assertClose(
        ConeCalibration.correcting(cone(), forecast, alternating, 1, 0.75, 1)
            .worstCase(weights)
            .value(),
        ConeCalibration.set(cone(), forecast, alternating, 1, 0.75, 1).worstCase(weights).value());
  }

  @Test
  void pastDaysAreJudgedByTheWeightsOfAnIdealSupply() {
    // At α = 1, demands of 4 and 16 weigh 1/2 and 1/4, so (+3, −5) is a miss, and (+2, −5) is not.
    assertThat(ConeCalibration.set(cone(), new double[2], List.of(vector(7, 11)), 1, 0.75, 1))
        .isInstanceOf(ConeSet.class);
    assertThat(ConeCalibration.set(cone(), new double[2], List.of(vector(6, 11)), 1, 0.75, 1))
        .isInstanceOf(NominalSet.class);
  }

  // The weighted deviation is √(36/4 + 256/16) = 5, so after one miss the promise is 0.3 × 5
  // above the centre, which is 3 pickups in the first region.
  @ParameterizedTest
  @CsvSource({"6.9, 0.2", "7.1, 0.6"})
  void laterDaysAreJudgedByTheRadiusOfTheirTime(double demand, double radius) {
    assertClose(
        ((ConeSet)
                ConeCalibration.set(
                    cone(), new double[2], List.of(vector(99, 99), vector(demand, 16)), 1, 0.75, 1))
            .radius(),
        radius);
  }

  @Test
  void radiusBelowZeroLowersTheCentre() {
    // A kept promise gives −0.1 deviations along Σw / 5 = (3.6, 12.8).
    assertClose(
        ((NominalSet)
                ConeCalibration.set(cone(), new double[2], List.of(vector(4, 16)), 1, 0.75, 1))
            .mean(),
        4 - 0.36,
        16 - 1.28);
  }

  private static StoredSet cone() {
    return new StoredSet(
        new SetEstimate(
            SetKind.SOC,
            new Window("weekday", 0),
            new SetEstimate.Basis(9, true, 0.25),
            new int[] {2},
            vector(4, 16),
            new SetEstimate.Spread(0, 0, 0, vector(36, 0, 0, 256)),
            null));
  }

  @Test
  void theLevelScalesTheRadius() {
    // One miss gives 0.4 × 0.75 = 0.3, and demand is at a twentieth.
    assertClose(
        ((ConeSet)
                ConeCalibration.set(cone(), new double[2], List.of(vector(99, 99)), 0.05, 0.75, 1))
            .radius(),
        0.015);
  }

  @Test
  void theCentreFollowsEachRegionOnItsOwn() {
    // Two days of (14, 6) move the centre (4, 16) by 0.3 + 0.7 × 0.3 = 0.51 of the way, and the
    // level then halves it.
    UncertaintySet set =
        ConeCalibration.following(cone(), List.of(vector(14, 6), vector(14, 6)), 0.5, 1, 1);
    assertClose(((ConeSet) set).mean(), (4 + 5.1) / 2, (16 - 5.1) / 2);
  }
}
