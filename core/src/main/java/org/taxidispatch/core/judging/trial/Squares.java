package org.taxidispatch.core.judging.trial;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The {@link Switchback squares} whose four blocks all count, and the differences that they show.
 * Each square had its own coin, so their contrasts are uncorrelated however much neighbouring
 * blocks resemble each other. A square that lacks a block is left out whole, since the rest of it
 * would set one hour or day against another.
 */
public record Squares(List<List<Block>> all) {
  /** With fewer, even an arm that won every square could have done so by luck, at 5%. */
  public static final int LEAST = 6;

  /** With fewer, fitting the forecast costs more than it gains. */
  private static final int LEAST_FOR_FORECAST = 12;

  public static Squares of(Switchback schedule, List<Block> blocks) {
    return new Squares(
        blocks.stream()
            .filter(block -> block.fault() == null && block.totals().seconds() > 0)
            .collect(
                Collectors.groupingBy(
                    block -> schedule.squareOf(block.number()), TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .filter(square -> square.size() == 4)
            .toList());
  }

  public Totals totals(Arm arm) {
    return all.stream()
        .flatMap(List::stream)
        .filter(block -> block.arm() == arm)
        .map(Block::totals)
        .reduce(Totals.NONE, Totals::plus);
  }

  /**
   * B less A. The ratios are linearised, so that each block has a share in their difference. The
   * squares' contrasts of those shares are regressed on their contrasts of the forecast and of its
   * square, since waits rise faster than demand. The intercept corrects the difference, and its
   * error allows for busy squares varying more than quiet ones (HC2).
   */
  public Estimate estimate(TrialMeasure measure, double patienceSeconds) {
    Totals first = totals(Arm.A);
    Totals second = totals(Arm.B);
    double ofFirst = measure.of(first, patienceSeconds);
    double ofSecond = measure.of(second, patienceSeconds);
    int count = all.size();
    if (!Double.isFinite(ofFirst + ofSecond)) {
      return new Estimate(ofFirst, ofSecond, Double.NaN, count - 1);
    }
    double meanForecast = Math.max(1, first.plus(second).forecast() / (4 * count));
    double[] contrasts = new double[count];
    double[][] terms = new double[count][3];
    for (int at = 0; at < count; at++) {
      terms[at][0] = 1;
      for (Block block : all.get(at)) {
        int sign = block.arm() == Arm.A ? -1 : 1;
        Totals arm = block.arm() == Arm.A ? first : second;
        double excess =
            measure.numerator(block.totals(), patienceSeconds)
                - measure.of(arm, patienceSeconds) * measure.denominator(block.totals());
        contrasts[at] += sign * count * excess / measure.denominator(arm);
        // Rounded, so that equal forecasts cancel exactly, and are not fitted as if they differed.
        double forecast =
            count < LEAST_FOR_FORECAST
                ? 0
                : Math.rint(1024 * block.totals().forecast() / meanForecast) / 1024;
        terms[at][1] += sign * forecast;
        terms[at][2] += sign * forecast * forecast;
      }
    }
    RealMatrix design = MatrixUtils.createRealMatrix(terms);
    SingularValueDecomposition parts = new SingularValueDecomposition(design);
    RealMatrix inverse = parts.getSolver().getInverse();
    double[] fit = inverse.operate(contrasts);
    double[] fitted = design.operate(fit);
    double variance = 0;
    for (int at = 0; at < count; at++) {
      RealVector weights = inverse.getColumnVector(at);
      double leverage = design.getRowVector(at).dotProduct(weights);
      variance +=
          Math.pow(weights.getEntry(0) * (contrasts[at] - fitted[at]), 2)
              / Math.max(1e-9, 1 - leverage);
    }
    return new Estimate(
        ofFirst - fit[0] / 2, ofSecond + fit[0] / 2, Math.sqrt(variance), count - parts.getRank());
  }
}
