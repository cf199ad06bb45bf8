package org.taxidispatch.jobs.store.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EarlierSettingsTest {
  @Test
  void whatWasGivenIsRememberedAndTheOldDefaultsAreNot() throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode manifest =
        json.readTree(
            """
            {"stages": {
              "ingest": {"id": "a", "settings": {"city.lon": "2.35", "ingest.clock": "auto"},
                "facts": {"city.name": "Paris", "later.replay.patience-minutes": "10"}},
              "build": {"settings": {"forecast.model": "mean", "fleet.speed-kmh": "13",
                "horizon": "2", "split.test-from": "none", "regions.scheme": "grid"},
                "facts": {"fleet-size": "300", "later.shortfall.wide-city": "true"}},
              "nightly": {"settings": {"nightly.export-to": "copy", "nightly.max-drift": "2",
                "extras.spacing": "false"}}}}
            """);
    EarlierSettings.addTo(manifest);
    assertThat(manifest.at("/stages/remembered/settings"))
        .isEqualTo(
            json.valueToTree(
                Map.of(
                    "city.lon", "2.35",
                    "city.name", "Paris",
                    "replay.patience-minutes", "10",
                    "horizon", "2",
                    "nightly.max-drift", "2")));
  }
}
