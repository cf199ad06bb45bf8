package org.taxidispatch.core.judging.evaluation;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Which policy has the least of some daily measure, and whether that is more than chance.
 *
 * @param ranking policies, best first
 * @param againstOthers the best one's change against each of the others, in that order
 */
public record Verdict(List<String> ranking, List<PairedChange> againstOthers) {
  public static Verdict of(Map<String, Map<LocalDate, Double>> daily) {
    Map<String, DailyValues> values = new LinkedHashMap<>();
    daily.forEach((policy, days) -> values.put(policy, DailyValues.of(days)));
    return among(values);
  }

  public static Verdict among(Map<String, DailyValues> daily) {
    return ledBy("", daily);
  }

  /** With one policy first, which was chosen on other grounds too. */
  public static Verdict ledBy(String first, Map<String, DailyValues> daily) {
    List<Map.Entry<String, DailyValues>> ranked =
        daily.entrySet().stream()
            .sorted(
                Comparator.comparing(
                        (Map.Entry<String, DailyValues> entry) -> !entry.getKey().equals(first))
                    .thenComparingDouble(entry -> entry.getValue().mean()))
            .toList();
    return new Verdict(
        ranked.stream().map(Map.Entry::getKey).toList(),
        ranked.stream()
            .skip(1)
            .map(other -> PairedChange.of(ranked.get(0).getValue(), other.getValue()))
            .toList());
  }

  public static double mean(Map<LocalDate, Double> daily) {
    return daily.values().stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
  }

  public String best() {
    return ranking.get(0);
  }

  /** Whether another policy has less of the measure than the one that leads. */
  public boolean leadsOnOtherGrounds() {
    return !againstOthers.isEmpty() && againstOthers.get(0).change() > 0;
  }

  /** The policies that the best one does not clearly beat. */
  public List<String> tied() {
    return IntStream.range(0, againstOthers.size())
        .filter(i -> !againstOthers.get(i).isClear())
        .mapToObj(i -> ranking.get(i + 1))
        .toList();
  }
}
