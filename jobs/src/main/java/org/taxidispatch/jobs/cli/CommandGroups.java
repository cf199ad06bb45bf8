package org.taxidispatch.jobs.cli;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine;

/** Lists the commands in the help by what they are for. */
final class CommandGroups implements CommandLine.IHelpSectionRenderer {
  private record Group(String purpose, List<String> commands) {}

  private static final List<Group> GROUPS =
      List.of(
          new Group("Start here", List.of("demo", "init", "run", "help")),
          new Group(
              "Get trips, and learn from them",
              List.of("generate", "fetch", "ingest", "build", "nightly")),
          new Group(
              "Compare policies and scenarios",
              List.of("evaluate", "replay", "compare", "sweep", "tune", "place")),
          new Group("Plan the day ahead", List.of("forecast", "roster")),
          new Group("Decide", List.of("plan", "serve", "trial", "solve")),
          new Group("Read the results", List.of("report", "query", "export")),
          new Group("Look after a store", List.of("status", "rollback", "prune", "upgrade")));

  static CommandLine applyTo(CommandLine root) {
    Map<String, CommandLine.IHelpSectionRenderer> sections =
        new HashMap<>(root.getHelpSectionMap());
    sections.remove(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING);
    sections.put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, new CommandGroups());
    root.getCommandSpec().usageMessage().sectionMap(sections);
    return root;
  }

  @Override
  public String render(CommandLine.Help help) {
    StringBuilder text = new StringBuilder();
    for (Group group : GROUPS) {
      Map<String, CommandLine.Help> commands = new LinkedHashMap<>();
      group.commands.forEach(
          name -> commands.put(name, Objects.requireNonNull(help.subcommands().get(name))));
      text.append(help.createHeading("%n" + group.purpose + ":%n"))
          .append(help.commandList(commands));
    }
    return text.toString();
  }
}
