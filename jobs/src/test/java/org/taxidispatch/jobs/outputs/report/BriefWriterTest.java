package org.taxidispatch.jobs.outputs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.judging.evaluation.Verdict;
import org.taxidispatch.jobs.outputs.comparison.Fleets;

class BriefWriterTest {
  private static final ServiceData.EmptyKm PARTS = new ServiceData.EmptyKm(0, 0, 0);
  private static final List<ServiceData.UsualDay> DAYS =
      List.of(
          new ServiceData.UsualDay("none", 20_000, 3000, 0.15, 0, 4, 5000, PARTS),
          new ServiceData.UsualDay("ours", 20_000, 100, 0.005, 0, 1.5, 9000, PARTS),
          new ServiceData.UsualDay("theirs", 20_000, 400, 0.02, 0, 1.2, 9500, PARTS));

  @Test
  void clearWinnersAreRecommendedInAnOperatorsUnits() {
    Brief brief = recommend(200, 201);

    assertThat(brief.decision()).isEqualTo("Use the policy ours: it serves riders best.");
    assertThat(brief.policies()).containsExactly("ours", "theirs", "none");
    assertThat(brief.figures())
        .containsExactly(
            new Brief.Figure("99.5%", "of riders served", "against 98.0% for theirs"),
            new Brief.Figure("1.5 min", "mean wait", "against 1.2 min for theirs"),
            new Brief.Figure("9,000 km", "driven empty a day", "against 9,500 km for theirs"),
            new Brief.Figure("20,000", "requests a day", "100 of them not served"));
    assertThat(brief.points())
        .containsExactly(
            "Beside theirs, the next best, ours has 18 seconds more wait, 300 fewer riders lost"
                + " and 500 fewer empty km a day.",
            "With no rebalancing, 85.0% of riders are served, and they wait 4.0 minutes.");
  }

  @Test
  void leadsWithinChanceAreNotRecommendations() {
    assertThat(recommend(90, 130).decision())
        .startsWith("The policy ours serves riders best, but not clearly better than theirs.")
        .doesNotContain("Use");
  }

  private static Brief recommend(double rivalsFirstDelay, double rivalsSecondDelay) {
    return new BriefWriter(
            Verdict.of(
                Map.of(
                    "none",
                    daily(400, 401),
                    "ours",
                    daily(100, 101),
                    "theirs",
                    daily(rivalsFirstDelay, rivalsSecondDelay))),
            DAYS,
            Fleets.of(List.of()),
            Optional.empty(),
            "")
        .write(new NextStep("", ""));
  }

  private static Map<LocalDate, Double> daily(double first, double second) {
    return Map.of(LocalDate.EPOCH, first, LocalDate.EPOCH.plusDays(1), second);
  }
}
