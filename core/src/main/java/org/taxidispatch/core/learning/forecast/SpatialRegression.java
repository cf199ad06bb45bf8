package org.taxidispatch.core.learning.forecast;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.core.foundations.math.MatrixProducts;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.core.spi.History;
import org.taxidispatch.core.spi.Training;

/**
 * A regression for each region and lead on its own past, its neighbours', its drop-offs and the
 * whole city's level.
 */
public final class SpatialRegression implements LinearForecaster {
  private static final int NEIGHBOURS = 8;
  private static final int LAGS = 4;
  private static final int[] DAY_LAGS = {1, 2, 7, 14};

  /** Added to a profile before dividing by it, so that a quiet slot gives no wild ratio. */
  private static final double QUIET_PICKUPS = 10;

  @Override
  public String name() {
    return "spatial";
  }

  @Override
  public double[][][] learn(Training training, MatrixProducts products) {
    History history = training.history();
    Features features = new Features(history);
    double[][][] weights = new double[history.regions().size()][training.horizon()][];
    for (int each = 0; each < training.horizon(); each++) {
      int lead = each;
      int[] targets = history.targets(training.end(), lead);
      IntStream.range(0, weights.length)
          .parallel()
          .forEach(
              region ->
                  weights[region][lead] =
                      LeastSquares.fit(
                          targets,
                          step -> features.of(step, lead, region),
                          step -> history.departure(step + lead)[region],
                          products));
    }
    return weights;
  }

  @Override
  public Fitted using(double[][][] weights, History history, int horizon) {
    Features features = new Features(history);
    return step -> predict(features, weights, step);
  }

  private static double[][] predict(Features features, double[][][] weights, int step) {
    double[][] departures = new double[weights[0].length][weights.length];
    for (int lead = 0; lead < departures.length; lead++) {
      for (int region = 0; region < weights.length; region++) {
        departures[lead][region] =
            Vectors.dot(weights[region][lead], features.of(step, lead, region));
      }
    }
    return departures;
  }

  private static int[][] neighbours(List<Region> regions) {
    int[][] neighbours = new int[regions.size()][];
    for (int region = 0; region < neighbours.length; region++) {
      Region own = regions.get(region);
      Comparator<Integer> nearestFirst =
          Comparator.comparingDouble(other -> own.kmTo(regions.get(other)));
      neighbours[region] =
          IntStream.range(0, regions.size())
              .boxed()
              .sorted(nearestFirst)
              .skip(1)
              .limit(NEIGHBOURS)
              .mapToInt(Integer::intValue)
              .toArray();
    }
    return neighbours;
  }

  /** The whole city's departure as a share of its profile, by step. */
  private static double[] cityRatios(History history) {
    double[] ratios = new double[history.steps()];
    for (int step = 0; step < ratios.length; step++) {
      ratios[step] =
          Vectors.sum(history.departure(step))
              / (QUIET_PICKUPS + Vectors.sum(history.profile(step)));
    }
    return ratios;
  }

  private record Features(History history, int[][] neighbours, double[] cityRatio) {
    Features(History history) {
      this(history, SpatialRegression.neighbours(history.regions()), cityRatios(history));
    }

    double[] of(int step, int lead, int region) {
      double[] row = new double[4 * LAGS + 2 * DAY_LAGS.length + 2 + 2 * neighbours[region].length];
      int next = 0;
      int day = history.perDay();
      double usual = history.profile(step + lead)[region];
      for (int lag = 1; lag <= LAGS; lag++) {
        double departure = history.departure(step - lag)[region];
        row[next++] = departure;
        row[next++] = usual * departure / (QUIET_PICKUPS + history.profile(step - lag)[region]);
        row[next++] = step < lag ? 0 : usual * cityRatio[step - lag];
        row[next++] = history.dropoffDeparture(step - lag)[region];
      }
      for (int days : DAY_LAGS) {
        row[next++] = history.departure(step + lead - days * day)[region];
        row[next++] = history.departure(step - 1 - days * day)[region];
      }
      row[next++] = usual;
      row[next++] = history.profile(step - 1)[region];
      double[] pickups = history.departure(step - 1);
      double[] dropoffs = history.dropoffDeparture(step - 1);
      for (int other : neighbours[region]) {
        row[next++] = pickups[other];
        row[next++] = dropoffs[other];
      }
      return row;
    }
  }
}
