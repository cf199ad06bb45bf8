package org.taxidispatch.jobs.cli;

import org.taxidispatch.jobs.cli.terminal.Terminal;
import org.taxidispatch.jobs.store.CodeVersion;
import org.taxidispatch.jobs.store.Manifest;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The root command, which lists the others. */
@Command(
    name = "dispatch",
    description =
        "Learns from trip records where vacant taxis should go, and compares the policies that"
            + " decide it.",
    footer =
        "%nStart with: dispatch demo%nFor a command's options and an example: dispatch COMMAND"
            + " --help",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Dispatch.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      DemoCommand.class,
      InitCommand.class,
      RunCommand.class,
      GenerateCommand.class,
      FetchCommand.class,
      IngestCommand.class,
      BuildCommand.class,
      EvaluateCommand.class,
      ReplayCommand.class,
      CompareCommand.class,
      SweepCommand.class,
      TuneCommand.class,
      PlaceCommand.class,
      ForecastCommand.class,
      RosterCommand.class,
      PlanCommand.class,
      ServeCommand.class,
      TrialCommand.class,
      NightlyCommand.class,
      SolveCommand.class,
      QueryCommand.class,
      ExportCommand.class,
      ReportCommand.class,
      StatusCommand.class,
      RollbackCommand.class,
      PruneCommand.class,
      UpgradeCommand.class,
      CommandLine.HelpCommand.class
    })
final class Dispatch {
  final Terminal terminal;

  Dispatch(Terminal terminal) {
    this.terminal = terminal;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"dispatch " + CodeVersion.get() + ", store format " + Manifest.FORMAT};
    }
  }
}
