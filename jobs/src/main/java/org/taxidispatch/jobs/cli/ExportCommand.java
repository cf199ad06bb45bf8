package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.taxidispatch.jobs.cli.terminal.ResultText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Copies the current tables to plain folders, or into Spark's catalog.",
    footer = BaseCommand.EXAMPLE + "export --store nyc --to exported --format csv replay_summary")
final class ExportCommand extends BaseCommand {
  @Option(
      names = "--to",
      required = true,
      paramLabel = "DIR|table:DATABASE",
      description = "Each table goes to DIR/TABLE/, or becomes DATABASE.TABLE.")
  String target = "";

  @Option(
      names = "--format",
      paramLabel = "parquet|csv",
      description = "The format of the files, if they go to a folder. Default: ${DEFAULT-VALUE}.")
  String format = "parquet";

  @Parameters(
      arity = "0..*",
      paramLabel = "TABLE",
      description = "The tables to export. Default: all of them.")
  List<String> tables = new ArrayList<>();

  @Override
  int execute() throws IOException {
    terminal().note(ResultText.ofExport(stages().export(target, format, tables), target));
    return 0;
  }
}
