package org.taxidispatch.jobs.scenario.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.dispatch.rebalancing.policies.Policies;
import org.taxidispatch.jobs.runtime.settings.Settings;

class TrialArmsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          shortfall | Both arms would run shortfall
          replay.matching=batch | --versus itself
          shortfall.price-km=5.50 | Both arms would run
          shortfall.eagerness=1 | Both arms would run
          none nominal | two arms
          itself none | two arms
          shortfal | There is no policy
          replay.matchin=pool | Did you mean
          replay.matching=best | There is no matcher
          replay.patience-minutes=9 | cannot switch
          fleet.size=10 | Give it to both arms with --set
          slot-minutes=60 | cannot switch
          trial.block-minutes=60 | cannot switch
          pool.max-detour=1.5 | the matcher batch
          none shortfall.price-km=3 | the policy none
          """)
  void armsThatCannotBeComparedAreRefused(String versus, String cause) {
    assertThatThrownBy(() -> terms(Settings.DEFAULTS, versus))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "itself | shortfall | shortfall",
        "nominal beta=9 | shortfall | nominal with beta=9",
        "shortfall.eagerness=2 | shortfall with shortfall.eagerness=auto"
            + " | shortfall with shortfall.eagerness=2",
        "replay.matching=pool pool.candidates=9 | shortfall with replay.matching=batch"
            + " | shortfall with pool.candidates=9, replay.matching=pool"
      })
  void armsAreNamedByWhatDiffers(String versus, String first, String second) {
    TrialTerms terms = terms(Settings.DEFAULTS, versus);
    assertThat(List.of(terms.first(), terms.second())).containsExactly(first, second);
  }

  @ParameterizedTest
  @CsvSource({
    "shortfall.price-km, 3, false",
    "beta, 9, false",
    "replay.patience-minutes, 9, false",
    "trial.block-minutes, 60, false",
    "replay.matching, nearest, false",
    "replay.matching, batch, true",
    "serve.events-per-second, 9, true",
    "replay.days, 3, true"
  })
  void onlySettingsThatBearOnDispatchMakeAnotherTrial(String key, String value, boolean same) {
    assertThat(
            terms(Settings.DEFAULTS.with(key, value), "nominal")
                .equals(terms(Settings.DEFAULTS, "nominal")))
        .isEqualTo(same);
  }

  private static TrialTerms terms(Settings settings, String versus) {
    return TrialArms.of(Policies.named("shortfall"), settings, List.of(versus.split(" "))).terms();
  }
}
