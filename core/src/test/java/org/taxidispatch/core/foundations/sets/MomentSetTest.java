package org.taxidispatch.core.foundations.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.taxidispatch.core.Numbers.assertClose;
import static org.taxidispatch.core.Numbers.vector;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.foundations.math.Vectors;

class MomentSetTest {
  private static final Covariance ROUND = new Covariance(new double[][] {{4, 0}, {0, 4}});
  private static final BoxSet WIDE = new BoxSet(vector(0, 0), vector(99, 99));

  @Test
  void awayFromItsBoundsTheWorstCaseFollowsTheWeights() {
    // The circle has a radius of 2 × √6.25 = 5.
    assertClose(
        new MomentSet(vector(10, 20), ROUND, 9, 6.25, WIDE).worstCase(vector(3, 4)).demand(),
        13,
        24);
  }

  @Test
  void whatOneBoundHoldsBackGoesToTheOtherEntry() {
    assertClose(
        new MomentSet(vector(10, 20), ROUND, 6.25, 9, new BoxSet(vector(0, 0), vector(99, 23)))
            .worstCase(vector(3, 4))
            .demand(),
        14,
        23);
  }

  @Test
  void meansOutsideTheBoxSpendPartOfTheRadiusToReachIt() {
    assertClose(
        new MomentSet(vector(10, 20), ROUND, 6.25, 9, new BoxSet(vector(0, 0), vector(99, 17)))
            .worstCase(vector(3, 4))
            .demand(),
        14,
        17);
  }

  @Test
  void withoutRadiusOnlyTheMeanIsLeft() {
    assertClose(
        new MomentSet(vector(10, 20), ROUND, 0, 9, WIDE).worstCase(vector(3, 4)).value(), 110);
  }

  @Test
  void entriesWithoutVarianceStayAtTheirMean() {
    assertClose(
        new MomentSet(vector(10, 20), new Covariance(new double[][] {{4, 0}, {0, 0}}), 1, 1, WIDE)
            .worstCase(vector(1, 1))
            .demand(),
        12,
        20);
  }

  @ParameterizedTest
  @CsvSource({"99, 25", "22, 22"})
  void theCeilingIsTheNearerOfEllipseAndBox(double upper, double ceiling) {
    MomentSet set =
        new MomentSet(vector(10, 20), ROUND, 6.25, 9, new BoxSet(vector(0, 0), vector(99, upper)));
    assertClose(set.demandCeiling(), ceiling);
    assertThat(set.dimension()).isEqualTo(2);
  }

  @Test
  void worstCasesAreMembersThatReachTheirBound() {
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      RealMatrix root =
          MatrixUtils.createRealMatrix(Vectors.rowsOf(random.doubles(8 * 10, -1, 1).toArray(), 10));
      RealMatrix covariance = root.multiply(root.transpose());
      double[] mean = random.doubles(8, 2, 4).toArray();
      double[] lower = Arrays.stream(mean).map(own -> own - random.nextDouble(0.5)).toArray();
      double[] upper = Arrays.stream(mean).map(own -> own + random.nextDouble(3)).toArray();
      double[] weights = random.doubles(8, 0.01, 1).toArray();
      WorstCase worst =
          new MomentSet(mean, new Covariance(covariance.getData()), 4, 5, new BoxSet(lower, upper))
              .worstCase(weights);
      RealVector shift =
          MatrixUtils.createRealVector(worst.demand()).subtract(MatrixUtils.createRealVector(mean));
      assertThat(shift.dotProduct(MatrixUtils.inverse(covariance).operate(shift)))
          .isLessThan(4 + 1e-6);
      for (int i = 0; i < 8; i++) {
        assertThat(worst.demand()[i]).isBetween(lower[i] - 1e-9, upper[i] + 1e-9);
      }
      assertThat(Vectors.dot(worst.demand(), weights)).isCloseTo(worst.value(), within(1e-8));
    }
  }

  @ParameterizedTest
  @CsvSource({"-1, 0, 0, mean[0]", "0, -1, 0, gamma1", "0, 0, -1, gamma2"})
  void negativeFiguresAreRefusedByName(double mean, double gamma1, double gamma2, String name) {
    assertThatThrownBy(() -> new MomentSet(vector(mean, 1), ROUND, gamma1, gamma2, WIDE))
        .hasMessageStartingWith(name + " is -1.0");
  }

  @Test
  void covarianceAndBoxMustFitTheMean() {
    assertThatThrownBy(() -> new MomentSet(vector(1), ROUND, 1, 1, WIDE))
        .hasMessageContaining("covariance has 2 entries");
    assertThatThrownBy(
            () -> new MomentSet(vector(1, 1), ROUND, 1, 1, new BoxSet(vector(0), vector(1))))
        .hasMessageContaining("upper has 1 entries");
  }

  @Test
  void searchesThatStartFromTheLastFindWhatFreshOnesDo() {
    SplittableRandom random = new SplittableRandom(3);
    int size = 30;
    double[][] spread = new double[size][size];
    for (int day = 0; day < 10; day++) {
      double[] deviations = random.doubles(size, -1, 1).toArray();
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(spread[i], deviations[i], deviations);
      }
    }
    BoxSet narrow = new BoxSet(new double[size], Vectors.filled(size, 2));
    MomentSet set =
        new MomentSet(random.doubles(size, 0, 2).toArray(), new Covariance(spread), 4, 4, narrow);
    Function<double[], WorstCase> series = set.worstCases();
    for (int round = 0; round < 50; round++) {
      double[] weights = random.doubles(size, 0.01, 1).map(weight -> weight * weight).toArray();
      assertClose(series.apply(weights).value(), set.worstCase(weights).value());
    }
  }
}
