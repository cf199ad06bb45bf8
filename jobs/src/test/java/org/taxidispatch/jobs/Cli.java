package org.taxidispatch.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.taxidispatch.jobs.cli.Main;

/** A command that was run in this JVM, so that all tests share one Spark. */
public record Cli(int code, String out, String err) {
  public static final Path ROOT = Path.of(System.getProperty("root.directory"));

  public static final Path DISPATCH = ROOT.resolve("bin/dispatch");

  /** Makes a build take seconds. */
  public static final List<String> SMALL =
      List.of(
          "--set",
          "slot-minutes=120",
          "--set",
          "horizon=2",
          "--set",
          "sets.replicates=30",
          "--set",
          "regions.grid.columns=2",
          "--set",
          "regions.grid.rows=4");

  /** Lists among the arguments are spread. */
  public static Cli run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code =
        Main.run(
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8),
            words(arguments).toArray(String[]::new));
    return new Cli(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  public static List<String> words(Object... arguments) {
    return Arrays.stream(arguments)
        .flatMap(each -> each instanceof List<?> list ? list.stream() : Stream.of(each))
        .map(String::valueOf)
        .toList();
  }

  public static Cli ok(Object... arguments) {
    Cli result = run(arguments);
    assertThat(result.code).as(result.err).isZero();
    return result;
  }

  public static List<String> set(String... pairs) {
    return Arrays.stream(pairs).flatMap(pair -> Stream.of("--set", pair)).toList();
  }

  /** A file of the real data, which skips the test where that is absent. */
  public static Path shared(String name) {
    Path path = ROOT.resolveSibling("shared").resolve(name);
    assumeTrue(Files.exists(path), "needs ../shared/" + name);
    return path;
  }

  /** Every file below a folder, with its size and time. */
  public static List<String> contents(Path folder) {
    return Files.exists(folder)
        ? FileUtils.listFiles(folder.toFile(), null, true).stream()
            .map(file -> file + " " + file.length() + " " + file.lastModified())
            .sorted()
            .toList()
        : List.of();
  }

  public void isRefused(String... fragments) {
    assertThat(code).as(err).isEqualTo(2);
    assertThat(err).contains(fragments).doesNotContain("\tat ");
  }
}
