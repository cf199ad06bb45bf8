package org.taxidispatch.core.learning.forecast;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.spi.History;
import org.taxidispatch.core.spi.Training;

/**
 * A seasonal ARMA model for each region, on demand less its weekly profile, which does the work of
 * seasonal differencing. It is fitted in the two steps of Hannan and Rissanen: a long
 * autoregression gives the shocks, and they join the lags in a second regression.
 */
public final class SeasonalArima implements LinearForecaster {
  @Override
  public String name() {
    return "arima";
  }

  @Override
  public double[][][] learn(Training training, MatrixProducts products) {
    History history = training.history();
    Lags lags = new Lags(history.perDay());
    int[] steps = history.targets(training.end(), 0);
    return IntStream.range(0, history.regions().size())
        .parallel()
        .mapToObj(
            region -> {
              IntToDoubleFunction values =
                  remembered(training.end(), step -> history.departure(step)[region]);
              double[] longWeights =
                  LeastSquares.fit(steps, step -> lags.ofLongModel(step, values), values, products);
              IntToDoubleFunction shocks =
                  remembered(training.end(), lags.shocks(longWeights, values));
              return new double[][] {
                longWeights,
                LeastSquares.fit(steps, step -> lags.of(step, values, shocks), values, products)
              };
            })
        .toArray(double[][][]::new);
  }

  /** Later leads take earlier ones' predictions as their lags, and zero as their shocks. */
  @Override
  public Fitted using(double[][][] weights, History history, int horizon) {
    Lags lags = new Lags(history.perDay());
    return origin -> {
      double[][] departures = new double[horizon][weights.length];
      for (int each = 0; each < weights.length; each++) {
        int region = each;
        IntToDoubleFunction values =
            step ->
                step < origin ? history.departure(step)[region] : departures[step - origin][region];
        IntToDoubleFunction shocks = lags.shocks(weights[region][0], values);
        for (int lead = 0; lead < horizon; lead++) {
          departures[lead][region] =
              Vectors.dot(
                  weights[region][1],
                  lags.of(
                      origin + lead,
                      values,
                      step -> step < origin ? shocks.applyAsDouble(step) : 0));
        }
      }
      return departures;
    };
  }

  /** A series up to some step, worked out once. It is zero before its start. */
  private static IntToDoubleFunction remembered(int end, IntToDoubleFunction series) {
    double[] values = new double[end];
    Arrays.setAll(values, series);
    return step -> step < 0 ? 0 : values[step];
  }

  /** How many steps back each regression looks. */
  private static final class Lags {
    private final int[] longLags;
    private final int[] valueLags;
    private final int[] shockLags;

    Lags(int day) {
      valueLags =
          IntStream.of(1, 2, 3, 4, day, day + 1, 2 * day, 2 * day + 1, 7 * day, 7 * day + 1)
              .distinct()
              .toArray();
      longLags =
          IntStream.concat(IntStream.rangeClosed(1, 12), Arrays.stream(valueLags))
              .distinct()
              .toArray();
      shockLags = new int[] {1, 2, day};
    }

    double[] ofLongModel(int step, IntToDoubleFunction values) {
      double[] row = new double[longLags.length];
      for (int i = 0; i < row.length; i++) {
        row[i] = values.applyAsDouble(step - longLags[i]);
      }
      return row;
    }

    double[] of(int step, IntToDoubleFunction values, IntToDoubleFunction shocks) {
      double[] row = new double[valueLags.length + shockLags.length];
      for (int i = 0; i < valueLags.length; i++) {
        row[i] = values.applyAsDouble(step - valueLags[i]);
      }
      for (int i = 0; i < shockLags.length; i++) {
        row[valueLags.length + i] = shocks.applyAsDouble(step - shockLags[i]);
      }
      return row;
    }

    IntToDoubleFunction shocks(double[] longWeights, IntToDoubleFunction values) {
      return step ->
          values.applyAsDouble(step) - Vectors.dot(longWeights, ofLongModel(step, values));
    }
  }
}
