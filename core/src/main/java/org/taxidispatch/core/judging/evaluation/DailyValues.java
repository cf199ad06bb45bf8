package org.taxidispatch.core.judging.evaluation;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.taxidispatch.core.foundations.math.Vectors;

/**
 * A figure on each of some days, and how sure its mean is.
 *
 * @param hourlyParts what each hour adds to a day's figure, up to a constant; empty if not known
 */
public record DailyValues(Map<LocalDate, Double> byDate, Map<LocalDate, double[]> hourlyParts) {
  /** With fewer days, their spread alone would hide even a large and steady difference. */
  public static final int ENOUGH_DAYS = 4;

  /** A shortage lasts for hours, so hours are joined into this many blocks of a day. */
  private static final int MOST_BLOCKS = 6;

  public static DailyValues of(Map<LocalDate, Double> byDate) {
    return new DailyValues(byDate, Map.of());
  }

  /** NaN without a day. */
  public double mean() {
    return StatUtils.mean(values());
  }

  /** A weighted sum of two figures, on the dates that both have. */
  public DailyValues plus(double ownWeight, DailyValues other, double otherWeight) {
    Map<LocalDate, Double> sums = new TreeMap<>();
    Map<LocalDate, double[]> parts = new TreeMap<>();
    byDate.forEach(
        (date, value) -> {
          Double second = other.byDate.get(date);
          if (second == null) {
            return;
          }
          sums.put(date, ownWeight * value + otherWeight * second);
          double[] own = hourlyParts.get(date);
          double[] others = other.hourlyParts.get(date);
          if (own != null && others != null) {
            double[] both = new double[own.length];
            Arrays.setAll(both, hour -> ownWeight * own[hour] + otherWeight * others[hour]);
            parts.put(date, both);
          }
        });
    return new DailyValues(sums, parts);
  }

  /**
   * Half the width of the mean's 95% interval, or NaN. With few days it is an interval for those
   * very days, from the chance variation among their blocks of hours, and it never assumes less
   * variation than the days themselves show.
   */
  public double margin() {
    double[] values = values();
    int days = values.length;
    List<double[]> blocks = days < ENOUGH_DAYS ? blocks() : List.of();
    if (blocks.size() < 2) {
      return DailyMean.margin(values);
    }
    // What a block has in common on all days is the shape of the day, and no chance.
    double squares = 0;
    double[] dayMeans = new double[days];
    blocks.forEach(block -> Vectors.addScaled(dayMeans, 1.0 / blocks.size(), block));
    for (double[] block : blocks) {
      double shape = days == 1 ? 0 : StatUtils.mean(block) - StatUtils.mean(dayMeans);
      for (int day = 0; day < days; day++) {
        squares += Math.pow(block[day] - dayMeans[day] - shape, 2);
      }
    }
    int freedom = Math.max(1, days - 1) * (blocks.size() - 1);
    double variance = Math.max(blocks.size() * squares / freedom, StatUtils.variance(values));
    return DailyMean.studentFactor(freedom) * Math.sqrt(variance / days);
  }

  private double[] values() {
    return new TreeMap<>(byDate).values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** For each block of the hours in which anything happens, its part on each day. */
  private List<double[]> blocks() {
    if (byDate.isEmpty() || !hourlyParts.keySet().containsAll(byDate.keySet())) {
      return List.of();
    }
    List<double[]> days = byDate.keySet().stream().map(hourlyParts::get).toList();
    int[] hours =
        IntStream.range(0, days.get(0).length)
            .filter(hour -> days.stream().anyMatch(day -> day[hour] != 0))
            .toArray();
    List<double[]> blocks =
        Stream.generate(() -> new double[days.size()])
            .limit(Math.min(MOST_BLOCKS, hours.length))
            .toList();
    for (int i = 0; i < hours.length; i++) {
      for (int day = 0; day < days.size(); day++) {
        blocks.get(i * blocks.size() / hours.length)[day] += days.get(day)[hours[i]];
      }
    }
    return blocks;
  }
}
