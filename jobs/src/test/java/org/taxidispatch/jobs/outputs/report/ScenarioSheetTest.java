package org.taxidispatch.jobs.outputs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.taxidispatch.jobs.store.NamedReplays;
import org.taxidispatch.jobs.store.tables.ReplayRow;

class ScenarioSheetTest {
  private static final LocalDate FIRST = LocalDate.of(2019, 3, 1);

  @Test
  void differencesAreThoseOfOnePolicyOnTheCommonDays() {
    // The other scenario's best policy, and its day of its own, would each turn the sign.
    NamedReplays.Named base =
        named("base", day("a", 0, 100), day("a", 1, 300), day("b", 0, 400), day("b", 1, 400));
    NamedReplays.Named other =
        named("other", day("a", 0, 120), day("a", 2, 10), day("b", 0, 50), day("b", 2, 50));

    assertThat(ScenarioSheet.of(List.of(base, other)).rows())
        .contains(
            List.of("policy", "a", "a"),
            List.of("days compared", "2", "1"),
            List.of("delay, s", "200.0", "120.0 against 100.0\n+20.0"));
  }

  @Test
  void scenariosOfOtherDatesAreNotSubtracted() {
    assertThat(
            ScenarioSheet.of(
                    List.of(named("base", day("a", 0, 100)), named("other", day("a", 1, 50))))
                .rows())
        .contains(List.of("days compared", "1", "none in common"))
        .noneMatch(row -> row.get(0).equals("delay, s"));
  }

  private static NamedReplays.Named named(String name, ReplayRow... days) {
    return new NamedReplays.Named(name, List.of(days), List.of(), Map.of());
  }

  private static ReplayRow day(String policy, int offset, double delaySeconds) {
    return new ReplayRow(
        Map.of("policy", policy, "date", FIRST.plusDays(offset), "mean_delay_s", delaySeconds));
  }
}
