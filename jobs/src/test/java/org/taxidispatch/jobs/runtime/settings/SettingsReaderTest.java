package org.taxidispatch.jobs.runtime.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.jobs.runtime.files.Storage;

class SettingsReaderTest {
  @TempDir Path folder;

  @Test
  void laterFilesAndThenPairsWin() throws IOException {
    Settings settings =
        read(
            List.of(
                file("a.conf", "horizon = 2\nseed = 5\nbeta = 1"),
                file("b.conf", "horizon = 3\nbeta = 2")),
            "beta=7");
    assertThat(settings.given()).isEqualTo(Map.of("horizon", "3", "seed", "5", "beta", "7"));
  }

  @Test
  void nestedBlocksAndListsBecomeKeysAndText() throws IOException {
    Settings settings =
        read(
            List.of(
                file(
                    "a.conf", "regions { grid.rows = 3, boroughs = [\"Staten Island\", Bronx] }")));
    assertThat(settings.get(BuildKeys.GRID_ROWS)).isEqualTo(3);
    assertThat(settings.get(BuildKeys.BOROUGHS)).containsExactly("Staten Island", "Bronx");
  }

  @Test
  void includesAreFoundBesideTheirFile() throws IOException {
    file("base.conf", "seed = 9");
    assertThat(read(List.of(file("a.conf", "include \"base.conf\""))).get(BuildKeys.SEED))
        .isEqualTo(9);
  }

  @Test
  void filesSavedAsUtf16AreRead() throws IOException {
    Path file = Files.writeString(folder.resolve("a.conf"), "seed = 4", StandardCharsets.UTF_16);
    assertThat(read(List.of(file.toString())).get(BuildKeys.SEED)).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"nyc-zones", "nyc-zones.conf", "conf/nyc-zones.conf"})
  void presetsAreFoundByAnyOfTheirNames(String name) {
    assertThat(BuildKeys.scheme(read(List.of(name)))).isEqualTo("zones");
  }

  @Test
  void pairsKeepLaterEqualsSignsAndLoseTheirQuotes() {
    assertThat(read(List.of(), " days.labels-file =\"year=2019/a.csv\"").get(BuildKeys.LABELS_FILE))
        .contains("year=2019/a.csv");
  }

  @Test
  void pairsNeedValues() {
    assertThatThrownBy(() -> read(List.of(), "seed")).hasMessageContaining("--set KEY=VALUE");
  }

  @Test
  void faultsNameTheirFile() throws IOException {
    String wrongKey = file("a.conf", "sed = 1");
    String wrongSyntax = file("b.conf", "seed = {");
    assertThatThrownBy(() -> read(List.of(wrongKey))).hasMessageContainingAll(wrongKey, "'seed'");
    assertThatThrownBy(() -> read(List.of(wrongSyntax)))
        .hasMessageContainingAll(wrongSyntax, "not valid HOCON");
    assertThatThrownBy(() -> read(List.of(folder + "/absent.conf")))
        .hasMessageContainingAll("absent.conf", "no such file");
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static Settings read(List<String> files, String... pairs) {
    return SettingsReader.read(files, List.of(pairs), () -> new Storage(new Configuration()));
  }
}
