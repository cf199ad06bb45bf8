package org.taxidispatch.core.foundations.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.foundations.math.Vectors;

/** Demand near zero under a covariance from a few days, where most bounds bind. */
class CutEllipsoidTest {
  private static final double RADIUS = 3;

  /** The covariance is FᵀF, so the ellipsoid is the mean plus Fᵀu for ‖u‖ up to the radius. */
  private record Collapse(double[] mean, double[][] factor, double[] weights) {
    static Collapse draw(long seed, int days, int entries) {
      Random random = new Random(seed);
      double[][] factor = new double[days][entries];
      for (double[] day : factor) {
        // Regions rise against each other, so the worst case pushes some below zero.
        double level = random.nextGaussian();
        Arrays.setAll(day, i -> (i % 7 - 2) * level + random.nextGaussian());
      }
      return new Collapse(
          random.doubles(entries, 0.001, 0.3).toArray(),
          factor,
          random.doubles(entries, 0.5, 1).toArray());
    }

    Covariance covariance() {
      DMatrixRMaj days = new DMatrixRMaj(factor);
      return Covariance.estimated(
          Vectors.rowsOf(CommonOps_DDRM.multTransA(days, days, null).data, mean.length));
    }

    /** The worst value by a barrier method in u, which shares no step with the sets. */
    double worstValue(double radius, double upper) {
      // The least ridge gives a flat ellipsoid a little thickness in every direction.
      double[][] axes = Arrays.copyOf(factor, factor.length + mean.length);
      double thickness = Math.sqrt(covariance().leastRidge());
      for (int i = 0; i < mean.length; i++) {
        axes[factor.length + i] = new double[mean.length];
        axes[factor.length + i][i] = thickness;
      }
      return new Collapse(mean, axes, weights).barrierValue(radius, upper);
    }

    private double barrierValue(double radius, double upper) {
      int days = factor.length;
      double[] u = new double[days];
      for (double price = 1; price < 1e7; price *= 2) {
        for (double decrement = 1; decrement > 0.01; ) {
          double[] demand = Vectors.plus(mean, Vectors.product(u, factor));
          double room = radius * radius - Vectors.dot(u, u);
          double[] slope = Vectors.scaled(-2 / room, u);
          DMatrixRMaj curvature = new DMatrixRMaj(days, days);
          for (int a = 0; a < days; a++) {
            double[] weighted = new double[mean.length];
            for (int i = 0; i < mean.length; i++) {
              double toLower = 1 / demand[i];
              double toUpper = 1 / (upper - demand[i]);
              slope[a] += factor[a][i] * (price * weights[i] + toLower - toUpper);
              weighted[i] = factor[a][i] * (toLower * toLower + toUpper * toUpper);
            }
            for (int b = 0; b < days; b++) {
              curvature.set(
                  a, b, Vectors.dot(weighted, factor[b]) + 4 * u[a] * u[b] / (room * room));
            }
            curvature.add(a, a, 2 / room);
          }
          double[] step = MatrixProducts.PORTABLE.solve(curvature, new DMatrixRMaj(slope)).data;
          decrement = Math.sqrt(Vectors.dot(step, slope));
          Vectors.addScaled(u, 1 / (1 + decrement), step);
        }
      }
      return Vectors.dot(weights, Vectors.plus(mean, Vectors.product(u, factor)));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 10, 80, 0.01", "2, 10, 80, 3", "3, 30, 60, 0.1", "4, 30, 60, 3", "5, 40, 30, 1"})
  void theConeAgreesWithBarrierMethod(long seed, int days, int entries, double radius) {
    Collapse city = Collapse.draw(seed, days, entries);

    WorstCase worst =
        new ConeSet(city.mean, city.covariance(), 0, 0, radius).worstCase(city.weights);

    assertSolves(city, worst, city.worstValue(radius, Double.POSITIVE_INFINITY));
  }

  @ParameterizedTest
  @CsvSource({"1, 10, 80, 3", "2, 30, 60, 3", "3, 10, 30, 1"})
  void theMomentSetAgreesWithBarrierMethod(long seed, int days, int entries, double radius) {
    Collapse city = Collapse.draw(seed, days, entries);
    BoxSet box = new BoxSet(new double[entries], Vectors.filled(entries, 0.5));

    WorstCase worst =
        new MomentSet(city.mean, city.covariance(), radius * radius, 99, box)
            .worstCase(city.weights);

    assertSolves(city, worst, city.worstValue(radius, 0.5));
  }

  @ParameterizedTest
  @CsvSource({"1, 0.1, 0", "2, 0.1, 0.1", "3, 2, 0", "4, 2, 5"})
  void theConeWithAllItsRadiiMeetsItsOwnBound(long seed, double gamma1, double gamma2) {
    Collapse city = Collapse.draw(seed, 20, 264);

    WorstCase worst =
        new ConeSet(city.mean, city.covariance(), gamma1, gamma2, RADIUS).worstCase(city.weights);

    assertThat(Vectors.dot(worst.demand(), city.weights))
        .isCloseTo(worst.value(), withinPercentage(1e-6));
  }

  private static void assertSolves(Collapse city, WorstCase worst, double expected) {
    assertThat(worst.value()).isCloseTo(expected, within(1e-4));
    assertThat(Vectors.dot(worst.demand(), city.weights)).isCloseTo(worst.value(), within(1e-4));
    assertThat(Arrays.stream(worst.demand()).min().orElseThrow()).isBetween(0.0, 1e-5);
  }
}
