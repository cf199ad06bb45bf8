package org.taxidispatch.core.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.core.bootstrap.BootstrapOptions;
import org.taxidispatch.core.bootstrap.SetCatalog;
import org.taxidispatch.core.bootstrap.SetEstimator;
import org.taxidispatch.core.bootstrap.SetKind;
import org.taxidispatch.core.bootstrap.SetShape;
import org.taxidispatch.core.bootstrap.Window;
import org.taxidispatch.core.bootstrap.WindowSample;
import org.taxidispatch.core.math.MatrixProducts;

class CalibrationTest {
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
    SetShape cone =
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
                        <= Calibration.set(
                                cone, new double[1], List.of(days).subList(0, day), promise, 0.1)
                            .worstCase(new double[] {1})
                            .value())
            .count();
    assertThat(kept / 300.0).isCloseTo(promise, within(0.05));
  }
}
