package org.taxidispatch.jobs.inputs.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DownloaderTest {
  @Test
  void redirectsMayLeadToHttps() throws IOException {
    assertThat(Downloader.redirected(URI.create("http://a/x"), "https://b/y z"))
        .hasToString("https://b/y%20z");
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://a/x", "file:///x", "ht tp://"})
  void butNeverAwayFromIt(String location) {
    assertThatThrownBy(() -> Downloader.redirected(URI.create("https://a/x"), location))
        .hasMessageContaining("not a secure address");
  }
}
