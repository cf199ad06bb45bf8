package org.taxidispatch.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

class InheritanceTest {
  private static final Map<String, String> BUILT =
      Map.of("horizon", "2", "seed", "5", "absent.setting", "1", "split.test-from", "none");

  private final Inheritance inheritance = storeThatRemembers(Map.of("beta", "7"));

  @Test
  void commandsStartFromWhatIsRememberedAndWhatMadeTheTables() {
    Settings settings = inheritance.afterBuild(own("seed", "6"));
    assertThat(settings.get(IngestKeys.CITY_LON)).isEqualTo(2.35);
    assertThat(settings.get(BuildKeys.HORIZON)).isEqualTo(2);
    assertThat(settings.get(PolicyKeys.BETA)).isEqualTo(7);
    assertThat(settings.get(BuildKeys.SEED)).isEqualTo(6);
    assertThat(inheritance.learntOtherwise(settings, List.of())).isEmpty();
  }

  @Test
  void settingsOfTheBuildHoldForOneCommandByLearningAgain() {
    Settings settings = inheritance.afterBuild(own("horizon", "3").with("seed", "6"));
    assertThat(inheritance.learntOtherwise(settings, List.of())).containsExactly(BuildKeys.HORIZON);
    assertThat(inheritance.asBuilt(settings).get(BuildKeys.HORIZON)).isEqualTo(3);
    assertThat(inheritance.asBuilt(settings).get(BuildKeys.SEED)).isEqualTo(5);
  }

  @Test
  void whatCannotHoldForOneCommandIsRefused() {
    assertThatThrownBy(() -> inheritance.afterBuild(own("slot-minutes", "60")))
        .hasMessageContainingAll("slot-minutes is '60'", "'30'", "`dispatch build`");
    assertThatThrownBy(() -> inheritance.afterIngest(own("ingest.clock", "utc")))
        .hasMessageContainingAll("ingest.clock is 'utc'", "`dispatch ingest`");
    assertThatThrownBy(() -> inheritance.forOrders(own("horizon", "3")))
        .hasMessageContainingAll("horizon is '3'", "`dispatch build`");
  }

  @Test
  void theSameValueInOtherWordsIsNoChange() {
    assertThat(inheritance.forOrders(own("city.lon", "2.350")).get(IngestKeys.CITY_LON))
        .isEqualTo(2.35);
  }

  @Test
  void ordersMayHaveNewerLabels() {
    assertThat(
            inheritance
                .forOrders(own("days.labels-file", "s3a://bucket/new.csv"))
                .get(BuildKeys.LABELS_FILE))
        .contains("s3a://bucket/new.csv");
  }

  @Test
  void afterNightsOnlyCommandsThatNeedTestDaysHoldSomeOut() {
    Inheritance split = storeThatRemembers(Map.of("split.test-from", "2019-10-01"));
    assertThat(split.forOrders(Settings.DEFAULTS).text(BuildKeys.TEST_FROM)).isEqualTo("none");
    assertThat(split.forTestDays(Settings.DEFAULTS).text(BuildKeys.TEST_FROM))
        .isEqualTo("2019-10-01");
    assertThat(inheritance.forTestDays(Settings.DEFAULTS).text(BuildKeys.TEST_FROM))
        .isEqualTo("auto");
  }

  @Test
  void anAbsentExtensionStopsOnlyTheCommandsThatUseIt() {
    Settings settings =
        storeThatRemembers(Map.of("policies", "[mine]", "mine.share", "1"))
            .forOrders(own("beta", "3"));
    assertThat(settings.with("alpha", "1").get(PolicyKeys.BETA)).isEqualTo(3);
    assertThatThrownBy(() -> settings.get(PolicyKeys.POLICIES))
        .hasMessageContaining("no policy 'mine'");
  }

  private static Settings own(String key, String value) {
    return new Settings(Map.of(key, value));
  }

  private static Inheritance storeThatRemembers(Map<String, String> given) {
    return new Inheritance(
        new Snapshot(
            new StoreFiles(new Storage(new Configuration()), new Path("file:/store")),
            Map.of(
                "ingest", stage(Map.of("city.lon", "2.35")),
                "build", stage(BUILT),
                "remembered", stage(given)),
            Map.of()));
  }

  private static StageRecord stage(Map<String, String> settings) {
    return new StageRecord("id", settings, Map.of(), List.of(), List.of());
  }
}
