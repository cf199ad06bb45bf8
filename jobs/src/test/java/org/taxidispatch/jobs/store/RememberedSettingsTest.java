package org.taxidispatch.jobs.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.Town;
import org.taxidispatch.jobs.Village;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

class RememberedSettingsTest {
  private static final Storage STORAGE = new Storage(new Configuration());
  @TempDir Path folder;

  @Test
  void givenValuesHoldOverAssumedOnesUntilTheyAreForgotten() {
    RememberedSettings remembered =
        new RememberedSettings(
                Map.of("beta", "7", "seed", "3"), Map.of("horizon", "2", "city.lon", "2"))
            .with(new Settings(Map.of("horizon", "3", "beta", "default")), STORAGE);
    assertThat(remembered)
        .isEqualTo(
            new RememberedSettings(
                Map.of("horizon", "3", "seed", "3"), Map.of("horizon", "2", "city.lon", "2")));
    assertThat(remembered.under(Settings.DEFAULTS).get(BuildKeys.HORIZON)).isEqualTo(3);
    assertThat(remembered.under(new Settings(Map.of("horizon", "default"))).get(BuildKeys.HORIZON))
        .isEqualTo(2);
    assertThat(remembered.under(new Settings(Map.of("seed", "default"))).get(BuildKeys.SEED))
        .isEqualTo(1);
  }

  @Test
  void pathsAreMadeWholeAndCredentialsAreNotKept() {
    Settings own =
        new Settings(
            Map.of(
                "fleet.file", "fleet.csv",
                "nightly.export-to", "copy",
                "roads.file", "s3a://me:hush@bucket/roads.csv",
                "spark.hadoop.fs.s3a.anything", "hush"));
    assertThat(new RememberedSettings(Map.of(), Map.of()).with(own, STORAGE).given())
        .isEqualTo(
            Map.of(
                "fleet.file", "file:" + Path.of("fleet.csv").toAbsolutePath(),
                "nightly.export-to", "file:" + Path.of("copy").toAbsolutePath(),
                "roads.file", "s3a://***@bucket/roads.csv"));
  }

  @Test
  void laterCommandsStartFromWhatBuildWasGivenAndKeepNothingOfTheirOwn() throws IOException {
    Path store = Town.copyTo(folder.resolve("store"));
    Cli.ok("build", "--store", store, Cli.set("fleet.size=30", "policies=none", "replay.days=1"));
    assertThat(Duck.one(store, "SELECT count(DISTINCT slot) FROM demand")).isEqualTo("12");
    String replayed = "SELECT policy, vehicles FROM replay_metrics";

    Cli.ok("replay", "--store", store, Cli.set("fleet.size=20"));
    assertThat(Duck.rows(store, replayed)).containsExactly("none,20");
    assertThat(Cli.ok("replay", "--store", store).err()).doesNotContain("Warning");
    assertThat(Duck.rows(store, replayed)).containsExactly("none,30");
    assertThat(Cli.ok("status", "--store", store).out())
        .containsPattern("fleet.size +you +30")
        .containsPattern("slot-minutes +you +120");

    Cli.ok("rollback", "--store", store, "--to", 1);
    assertThat(Cli.ok("status", "--store", store).out()).doesNotContain("fleet.size");
  }

  @Test
  void nightsNeedTheirSettingsOnlyOnce() throws IOException {
    Path trips = folder.resolve("trips");
    Path store = folder.resolve("store");
    Village.trips("2013-01-07", "2013-01-21", trips.resolve("a.csv"));
    Cli.ok("nightly", "--store", store, Village.SETTINGS, trips);
    Path copy = folder.resolve("copy");
    // This night has no new trips, and must still keep what it was given.
    Cli.ok("nightly", "--store", store, Cli.set("nightly.export-to=" + copy), trips);
    Village.trips("2013-01-21", "2013-01-23", trips.resolve("b.csv"));

    assertThat(Cli.ok("nightly", "--store", store, trips).err()).contains("Exported");
    assertThat(Duck.digests(store)).isEqualTo(Village.fromScratch(folder.resolve("anew"), trips));
    assertThat(Cli.ok("nightly", "--store", store, trips).err()).contains("Nothing is new");
  }
}
