package org.taxidispatch.jobs.inputs.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Child;
import org.taxidispatch.jobs.Cli;

class FuzzTest {
  @TempDir Path folder;

  /** A reader that hangs runs into the limit that every child process has. */
  @Test
  void everyDamagedFileGivesResultOrComplaint() throws Exception {
    try (Child fuzzer =
        Child.start(
            folder,
            Map.of(),
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "@" + Cli.ROOT.resolve("bin/jvm.options"),
            "-Xmx256m",
            "-Dlog4j2.configurationFile=dispatch-log4j2.properties",
            "-cp",
            System.getProperty("java.class.path"),
            Fuzzer.class.getName(),
            folder)) {
      assertThat(fuzzer.succeed()).containsPattern("Read \\d{4} and refused \\d{4}");
    }
  }
}
