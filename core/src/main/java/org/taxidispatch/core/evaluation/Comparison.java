package org.taxidispatch.core.evaluation;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** One policy's outcomes, beside another's. */
public record Comparison(String policy, List<Outcome> outcomes) {
  /** One per policy, in order of first appearance. */
  public static List<Comparison> of(List<Outcome> outcomes) {
    return outcomes.stream()
        .collect(Collectors.groupingBy(Outcome::policy, LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(entry -> new Comparison(entry.getKey(), entry.getValue()))
        .toList();
  }

  public double mean(ToDoubleFunction<Outcome> measure) {
    return outcomes.stream().mapToDouble(measure).average().orElse(Double.NaN);
  }

  public Map<LocalDate, Double> daily(ToDoubleFunction<Outcome> measure) {
    return outcomes.stream()
        .collect(Collectors.groupingBy(Outcome::date, Collectors.averagingDouble(measure)));
  }

  public PairedChange against(Comparison other, ToDoubleFunction<Outcome> measure) {
    return PairedChange.of(daily(measure), other.daily(measure));
  }
}
