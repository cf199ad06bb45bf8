package org.taxidispatch.jobs.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.taxidispatch.core.judging.evaluation.PairedChange;
import org.taxidispatch.jobs.stages.replay.PolicyContest;

class RunVerdictTest {
  private static final PairedChange CLEARLY_LESS = new PairedChange(-0.1, -0.15, -0.05);
  private static final PairedChange PERHAPS_LESS = new PairedChange(-0.01, -0.05, 0.03);
  private static final PairedChange MORE = new PairedChange(0.04, 0.02, 0.06);

  @Test
  void theGainIsThatAtEqualKm() {
    assertThat(RunVerdict.ofGain(duel(CLEARLY_LESS, MORE, PERHAPS_LESS)))
        .isEqualTo(
            "At equal km it has 1.0% less delay than nominal (95% interval of the change: -5.0% to"
                + " +3.0%). These days cannot tell the two apart.");
    assertThat(RunVerdict.ofGain(duel(MORE, CLEARLY_LESS, null)))
        .contains("4.0% more delay than nominal")
        .endsWith("for 10.0% less empty driving.");
    assertThat(RunVerdict.ofGain(duel(CLEARLY_LESS, MORE, MORE))).endsWith("only by driving more.");
    assertThat(RunVerdict.ofGain(duel(CLEARLY_LESS, PERHAPS_LESS, null)))
        .contains("10.0% less delay", "1.0% less empty driving", "at equal km it gains at least");
    assertThat(RunVerdict.ofGain(duel(CLEARLY_LESS, MORE, null)))
        .endsWith("could not be brought to equal km.");
    assertThat(
            RunVerdict.ofGain(
                new PolicyContest.Duel(
                    "dro", "nominal", PERHAPS_LESS, PERHAPS_LESS, true, Optional.empty())))
        .contains("led on every day");
  }

  @Test
  void robustnessPaysOnlyIfItClearlyCutsTheDelayForNoMoreKm() {
    assertThat(RunVerdict.ofRobustness(duel(CLEARLY_LESS, PERHAPS_LESS, null)))
        .startsWith("Robustness paid:");
    assertThat(RunVerdict.ofRobustness(duel(CLEARLY_LESS, MORE, CLEARLY_LESS)))
        .startsWith("Robustness paid:");
    assertThat(RunVerdict.ofRobustness(duel(CLEARLY_LESS, MORE, null)))
        .startsWith("Robustness did not clearly pay:");
    assertThat(RunVerdict.ofRobustness(duel(PERHAPS_LESS, PERHAPS_LESS, null)))
        .startsWith("Robustness did not clearly pay:");
    assertThat(RunVerdict.ofRobustness(duel(CLEARLY_LESS, MORE, MORE)))
        .startsWith("Robustness did not pay:");
  }

  private static PolicyContest.Duel duel(
      PairedChange delay, PairedChange km, PairedChange atEqualKm) {
    return new PolicyContest.Duel(
        "dro", "nominal", delay, km, false, Optional.ofNullable(atEqualKm));
  }
}
