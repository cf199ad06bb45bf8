package org.taxidispatch.jobs;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** A browser without a window, which calls no host of its own accord. */
public final class Chromium {
  private Chromium() {}

  /**
   * What a page holds once its scripts have run, and what they logged. The test is skipped without
   * the browser.
   */
  public static String page(Path folder, URI page, String option) throws Exception {
    org.junit.jupiter.api.Assumptions.assumeTrue(
        Arrays.stream(System.getenv("PATH").split(":"))
            .anyMatch(bin -> Files.exists(Path.of(bin, "chromium"))),
        "needs chromium");
    List<String> asRoot =
        System.getProperty("user.name").equals("root") ? List.of("--no-sandbox") : List.of();
    return Child.run(
        folder,
        "chromium",
        asRoot,
        List.of(
            ("--headless --disable-gpu --disable-quic --no-first-run"
                    + " --disable-background-networking --disable-component-update --disable-sync"
                    + " --enable-logging=stderr --dump-dom")
                .split(" ")),
        option,
        "--user-data-dir=" + folder.resolve("profile"),
        page);
  }
}
