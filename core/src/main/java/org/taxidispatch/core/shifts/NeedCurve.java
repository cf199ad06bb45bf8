package org.taxidispatch.core.shifts;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.travel.HourOfDay;

/**
 * The vehicles on duty with which an hour meets the service target: a·load + b·load^⅔ + c, times a
 * factor for the hour of the day. The second term is the idle stock that keeps the nearest vehicle
 * near, and the third covers a wide city however few ride.
 *
 * @param steepness how fast the log odds of meeting the target rise with the logarithm of the fleet
 */
public record NeedCurve(
    double steepness, double perLoad, double idleStock, double floor, double[] byHour) {
  /** The numbers that come before the hours' factors. */
  static final int LEADING_NUMBERS = 4;

  /** The most by which the need is multiplied for the chance in replays. */
  private static final double MOST_MARGIN = 2;

  /** A mean lies no more than so many standard errors above the truth in nine samples of ten. */
  private static final double STANDARD_ERRORS = 1.28;

  /** Where the search starts. */
  static final NeedCurve FIRST_GUESS =
      new NeedCurve(12, 1.2, 3, 10, Vectors.filled(HourOfDay.COUNT, 1));

  /** Reads what {@link #stored} wrote. */
  public static NeedCurve parse(String text) {
    return of(Arrays.stream(text.split(" ", -1)).mapToDouble(Double::parseDouble).toArray());
  }

  static NeedCurve of(double[] numbers) {
    return new NeedCurve(
        numbers[0],
        numbers[1],
        numbers[2],
        numbers[3],
        Arrays.copyOfRange(numbers, LEADING_NUMBERS, numbers.length));
  }

  DoubleStream numbers() {
    return DoubleStream.concat(
        DoubleStream.of(steepness, perLoad, idleStock, floor), Arrays.stream(byHour));
  }

  public String stored() {
    return numbers().mapToObj(Double::toString).collect(Collectors.joining(" "));
  }

  /** An hour that is not expected to see a ride needs no floor. */
  public double at(int hour, double load) {
    double busy = Math.max(0, load);
    return byHour[hour]
        * (perLoad * busy + idleStock * Math.cbrt(busy * busy) + floor * Math.min(1, busy));
  }

  /** In whole vehicles, for each hour of a day. */
  public int[] whole(double[] loads) {
    return IntStream.range(0, loads.length).map(hour -> whole(hour, loads[hour])).toArray();
  }

  int whole(int hour, double load) {
    return (int) Math.ceil(at(hour, load) - 1e-9);
  }

  /**
   * The same curve, raised until a roster meets the target in a given share of the hours. A fleet
   * of exactly the fitted need meets it only half of the time, since riders come by chance. That
   * matters in a wide city, where a few more vehicles change little.
   *
   * <p>A busy day misses in most of its hours, so the days are the sample, and a few weeks of them
   * say little. The share must therefore hold with some confidence, and not only in the mean.
   *
   * @param covers for each hour of some past days, the vehicles that the roster had on duty over
   *     this curve's need
   */
  public NeedCurve withMargin(List<double[]> covers, double share) {
    DoubleUnaryOperator shortOfShare =
        margin -> {
          double[] metByDay = covers.stream().mapToDouble(day -> metShare(day, margin)).toArray();
          double error = Math.sqrt(StatUtils.variance(metByDay) / metByDay.length);
          return covers.isEmpty() ? 0 : share - StatUtils.mean(metByDay) + STANDARD_ERRORS * error;
        };
    double margin = 1;
    while (margin < MOST_MARGIN && shortOfShare.applyAsDouble(margin) > 0) {
      margin *= 1.002;
    }
    return new NeedCurve(steepness, margin * perLoad, margin * idleStock, margin * floor, byHour);
  }

  private double metShare(double[] covers, double margin) {
    return Arrays.stream(covers)
        .map(cover -> 1 / (1 + Math.pow(margin * cover, -steepness)))
        .average()
        .orElseThrow();
  }
}
