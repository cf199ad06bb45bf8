package org.taxidispatch.core.forecast;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.regions.Region;

/**
 * A regression for each region and lead on its own past, its neighbours', its drop-offs and the
 * whole city's level.
 */
public final class SpatialRegression implements Forecaster {
  private static final int NEIGHBOURS = 8;

  /** Added to a profile before dividing by it, so that a quiet slot gives no wild ratio. */
  private static final double QUIET_PICKUPS = 10;

  @Override
  public String name() {
    return "spatial";
  }

  @Override
  public Fitted fit(History history, int end, int horizon, long seed) {
    List<Region> regions = history.regions();
    int[][] neighbours =
        regions.stream()
            .map(
                own ->
                    IntStream.range(0, regions.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(other -> own.kmTo(regions.get(other))))
                        .skip(1)
                        .limit(NEIGHBOURS)
                        .mapToInt(Integer::intValue)
                        .toArray())
            .toArray(int[][]::new);
    Features features =
        new Features(
            history,
            neighbours,
            IntStream.range(0, history.steps())
                .mapToDouble(
                    step ->
                        Vectors.sum(history.departure(step))
                            / (QUIET_PICKUPS + Vectors.sum(history.profile(step))))
                .toArray());
    double[][][] weights =
        IntStream.range(0, horizon)
            .mapToObj(
                lead ->
                    IntStream.range(0, regions.size())
                        .parallel()
                        .mapToObj(
                            region ->
                                LeastSquares.fit(
                                    history.targets(end, lead),
                                    step -> features.of(step, lead, region),
                                    step -> history.departure(step + lead)[region]))
                        .toArray(double[][]::new))
            .toArray(double[][][]::new);
    return step ->
        IntStream.range(0, horizon)
            .mapToObj(
                lead ->
                    IntStream.range(0, regions.size())
                        .mapToDouble(
                            region ->
                                Vectors.dot(weights[lead][region], features.of(step, lead, region)))
                        .toArray())
            .toArray(double[][]::new);
  }

  private record Features(History history, int[][] neighbours, double[] cityRatio) {
    double[] of(int step, int lead, int region) {
      DoubleArrayList row = new DoubleArrayList(48);
      int day = history.perDay();
      double usual = history.profile(step + lead)[region];
      for (int lag = 1; lag <= 4; lag++) {
        double departure = history.departure(step - lag)[region];
        row.add(departure);
        row.add(usual * departure / (QUIET_PICKUPS + history.profile(step - lag)[region]));
        row.add(step < lag ? 0 : usual * cityRatio[step - lag]);
        row.add(history.dropoffDeparture(step - lag)[region]);
      }
      for (int days : new int[] {1, 2, 7, 14}) {
        row.add(history.departure(step + lead - days * day)[region]);
        row.add(history.departure(step - 1 - days * day)[region]);
      }
      row.add(usual);
      row.add(history.profile(step - 1)[region]);
      for (int other : neighbours[region]) {
        row.add(history.departure(step - 1)[other]);
        row.add(history.dropoffDeparture(step - 1)[other]);
      }
      return row.toDoubleArray();
    }
  }
}
