package org.taxidispatch.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.taxidispatch.jobs.Cli;
import org.taxidispatch.jobs.cli.terminal.Terminal;
import picocli.CommandLine;

class HelpTest {
  @Test
  void everyCommandsHelpEndsWithAnExampleThatParses() {
    CommandLine root = new CommandLine(new Dispatch(new Terminal(System.out, System.err, false)));
    List<String> names =
        root.getSubcommands().keySet().stream().filter(name -> !name.equals("help")).toList();

    assertThat(names)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            name -> {
              String example = StringUtils.substringAfter(Cli.ok(name, "--help").out(), "Example:");
              String[] words =
                  Pattern.compile("\"[^\"]*\"|\\S+")
                      .matcher(example)
                      .results()
                      .map(MatchResult::group)
                      .skip(1)
                      .toArray(String[]::new);
              assertThat(root.parseArgs(words).subcommand().commandSpec().name()).isEqualTo(name);
            });
  }

  @Test
  void theHelpListsEveryCommandOnceUnderItsPurpose() {
    CommandLine root = new CommandLine(new Dispatch(new Terminal(System.out, System.err, false)));
    String help = Cli.ok("--help").out();

    assertThat(
            Pattern.compile("(?m)^  ([a-z]+) ")
                .matcher(help)
                .results()
                .map(found -> found.group(1)))
        .containsExactlyInAnyOrderElementsOf(root.getSubcommands().keySet());
    assertThat(help)
        .containsSubsequence(
            "Compare policies and scenarios:", "  replay ", "Look after a store:", "  prune ");
  }
}
