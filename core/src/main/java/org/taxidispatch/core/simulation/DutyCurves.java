package org.taxidispatch.core.simulation;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.taxidispatch.core.foundations.math.Vectors;
import org.taxidispatch.core.learning.demand.Day;

/**
 * The share of a fleet that is on duty, by day type and slot. The whole fleet is on duty in the
 * busiest slot of the busiest type.
 */
public final class DutyCurves {
  private DutyCurves() {}

  /**
   * The mean number on duty over the days of each type, from the counts at the start of each slot.
   * A slot gets the mean of its start and its end.
   */
  public static Map<String, double[]> ofVehicles(List<Day> days, Map<LocalDate, double[]> counts) {
    Map<String, List<double[]>> byType = new TreeMap<>();
    for (Day day : days) {
      if (counts.containsKey(day.date())) {
        byType.computeIfAbsent(day.type(), type -> new ArrayList<>()).add(counts.get(day.date()));
      }
    }
    Map<String, double[]> means = new TreeMap<>();
    byType.forEach(
        (type, alike) -> {
          double[] mean = new double[alike.get(0).length];
          alike.forEach(day -> Vectors.addScaled(mean, 1.0 / alike.size(), day));
          for (int slot = 0; slot + 1 < mean.length; slot++) {
            mean[slot] = (mean[slot] + mean[slot + 1]) / 2;
          }
          means.put(type, mean);
        });
    return means;
  }

  /** The greater of two curves at each time, in parts of the day that are as fine as both. */
  public static double[] greater(double[] one, double[] other) {
    int parts = ArithmeticUtils.lcm(one.length, other.length);
    return IntStream.range(0, parts)
        .mapToDouble(
            part -> Math.max(one[part * one.length / parts], other[part * other.length / parts]))
        .toArray();
  }

  /** Numbers of vehicles as shares of the largest. */
  public static Map<String, double[]> shares(Map<String, double[]> vehicles) {
    double peak = vehicles.values().stream().flatMapToDouble(Arrays::stream).max().orElse(1);
    Map<String, double[]> shares = new TreeMap<>(vehicles);
    shares.replaceAll((type, curve) -> Vectors.scaled(1 / peak, curve));
    return shares;
  }
}
