package org.taxidispatch.core.learning.bootstrap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.foundations.math.Vectors;

class GuaranteeTest {
  private static final BootstrapOptions OPTIONS = new BootstrapOptions(0.25, 0.1, 100, 0, 1);

  @ParameterizedTest
  @CsvSource({
    "5, 1, ''",
    "5, 40, ''",
    "19, 2, ''",
    "30, 40, ''",
    "60, 40, soc",
    "600, 40, soc dro"
  })
  void eachKindNeedsDaysOfItsOwn(int days, int entries, String kinds) {
    assertThat(
            estimate(new Random(1), days, entries).stream()
                .filter(set -> set.basis().guaranteed())
                .map(set -> set.kind().label())
                .collect(Collectors.joining(" ")))
        .isEqualTo(kinds);
  }

  @ParameterizedTest
  @CsvSource({"21, 8, false", "120, 8, true"})
  void guaranteedMomentSetsHoldTheTrueMeanAndOthersOftenMissIt(
      int days, int entries, boolean guaranteed) {
    Random random = new Random(2);
    int missed = 0;
    for (int trial = 0; trial < 100; trial++) {
      SetEstimate set = estimate(random, days, entries).get(4);
      assertThat(set.basis().guaranteed()).isEqualTo(guaranteed);
      DMatrixRMaj covariance = DMatrixRMaj.wrap(entries, entries, set.spread().covariance());
      double[] whitened =
          MatrixProducts.PORTABLE.solve(covariance, new DMatrixRMaj(set.mean())).data;
      // The true mean is zero.
      missed += Vectors.dot(set.mean(), whitened) > set.spread().gamma1() ? 1 : 0;
    }

    assertThat(missed <= 20).isEqualTo(guaranteed);
  }

  private static List<SetEstimate> estimate(Random random, int days, int entries) {
    double[][] sample = new double[days][];
    Arrays.setAll(
        sample, day -> DoubleStream.generate(random::nextGaussian).limit(entries).toArray());
    return SetEstimator.estimate(
        new WindowSample(new Window("weekday", 0), new int[] {entries}, sample),
        OPTIONS,
        MatrixProducts.PORTABLE);
  }
}
