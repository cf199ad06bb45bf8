package org.taxidispatch.jobs.outputs.report;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** The mean of some numbers for each key, with the keys in order of first appearance. */
final class Means<K> {
  private final Map<K, DoubleSummaryStatistics> byKey = new LinkedHashMap<>();

  void add(K key, double value) {
    byKey.computeIfAbsent(key, absent -> new DoubleSummaryStatistics()).accept(value);
  }

  Map<K, Double> means() {
    Map<K, Double> means = new LinkedHashMap<>();
    byKey.forEach((key, values) -> means.put(key, values.getAverage()));
    return means;
  }
}
