package org.taxidispatch.jobs.runtime.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.jobs.runtime.files.Storage;

class SettingsTest {
  @Test
  void overridesOfPoliciesAreCheckedAndRecordedWithTheirStage() {
    Settings settings =
        new Settings(Map.of("soc.alpha", "0.2", "shortfall.max-move-km", "5+", "dro.beta", "auto"));
    assertThat(settings.of(Stage.EVALUATE))
        .containsAllEntriesOf(settings.given())
        .doesNotContainKey("nominal.alpha");
    assertThat(settings.of(Stage.BUILD)).doesNotContainKey("soc.alpha");
    assertThatThrownBy(() -> settings.with("soc.alpha", "9"))
        .hasMessageContaining("soc.alpha is '9'; give a number from 0.001 to 4, or auto");
    assertThatThrownBy(() -> settings.with("nominal.betta", "9"))
        .hasMessageContaining("Did you mean 'nominal.beta'");
  }

  @Test
  void policiesCannotOverrideWhatTheyDoNotRead() {
    assertThatThrownBy(() -> Settings.DEFAULTS.with("shortfall.beta", "9"))
        .hasMessageContainingAll("shortfall cannot have its own beta", "can override max-move-km");
    assertThatThrownBy(() -> Settings.DEFAULTS.with("dro.fleet.size", "9"))
        .hasMessageContainingAll("dro cannot have its own fleet.size", "can override beta, alpha");
  }

  @Test
  void givenValuesStandOverDefaults() {
    Settings settings = new Settings(Map.of("horizon", "6"));
    assertThat(List.of(settings.get(BuildKeys.HORIZON), settings.get(BuildKeys.SLOT_MINUTES)))
        .containsExactly(6, 30);
  }

  @ParameterizedTest
  @CsvSource({"horizn, horizon", "price-km, shortfall.price-km", "sets.replicate, sets.replicates"})
  void unknownKeysNameTheNearest(String typed, String meant) {
    assertThatThrownBy(() -> new Settings(Map.of(typed, "1")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Did you mean '" + meant + "'");
  }

  @ParameterizedTest
  @CsvSource({
    "slot-minutes, 7, divisor of 1440",
    "evaluate.hours, 20-17, such as 17-20",
    "evaluate.hours, 17, such as 17-20",
    "evaluate.hours, 0-25, from 0 to 24",
    "city.time-zone, Mars/Base, time zone",
    "policies, [], a list",
    "policies, nominl, nominal",
    "rhc.steps, 0, from 1 to 24",
    "fetch.url, ftp://host, http"
  })
  void wrongValuesSayWhatIsAllowed(String key, String value, String remedy) {
    assertThatThrownBy(() -> new Settings(Map.of(key, value)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
  }

  @Test
  void sparkKeysPassUnchecked() {
    assertThat(new Settings(Map.of("spark.anything", "?", "seed", "2")).forSpark())
        .isEqualTo(Map.of("spark.anything", "?"));
  }

  @Test
  void hadoopKeysReachCopiesOfTheConfiguration() {
    Configuration base = new Configuration(false);
    Storage storage = new Settings(Map.of("spark.hadoop.fs.key", "v")).storageOver(base);
    assertThat(storage.configuration().get("fs.key")).isEqualTo("v");
    assertThat(base.get("fs.key")).isNull();
  }

  @Test
  void agreementGoesByValueAndNotBySpelling() {
    Settings settings =
        new Settings(Map.of("epsilon", "0.250", "regions.boroughs", "Bronx,Queens"));
    assertThat(settings.agreesWith(Map.of("epsilon", ".25", "regions.boroughs", "[Bronx, Queens]")))
        .isTrue();
    assertThat(settings.agreesWith("epsilon", "0.2")).isFalse();
  }

  @Test
  void stagesHoldTheSettingsOfTheirPolicies() {
    assertThat(Settings.DEFAULTS.of(Stage.EVALUATE, BuildKeys.SEED))
        .containsEntry("shortfall.price-km", "5.5")
        .containsEntry("seed", "1")
        .doesNotContainKey("horizon");
  }

  @Test
  void valuesAreParsedOnceAndAgainOnlyWhenTheyChange() {
    List<String> parsed = new ArrayList<>();
    Setting<Boolean> noting = new Setting<>("seed", "1", "", new Values<>("any", parsed::add), "");
    Settings settings = new Settings(Map.of("seed", "7"));
    settings.get(noting);
    settings.get(noting);
    settings.with("horizon", "2").without(BuildKeys.HORIZON).get(noting);
    settings.with("seed", "8").get(noting);

    assertThat(parsed).containsExactly("7", "8");
    assertThat(settings.get(BuildKeys.SEED)).isEqualTo(7);
  }
}
