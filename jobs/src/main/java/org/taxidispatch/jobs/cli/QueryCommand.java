package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.cli.terminal.RowPrinters;
import org.taxidispatch.jobs.outputs.query.RowSink;
import org.taxidispatch.jobs.outputs.query.SqlQuery;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    description = "Runs Spark SQL over the store's tables, and prints the rows.",
    footer = BaseCommand.EXAMPLE + "query --store nyc \"SELECT * FROM replay_summary\"")
final class QueryCommand extends BaseCommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "SQL",
      description = "One SELECT, SHOW TABLES or DESCRIBE, in quotes.")
  @Nullable String sql;

  @Option(names = "--file", paramLabel = "FILE", description = "Read the SQL from this file.")
  @Nullable String file;

  @Option(
      names = "--format",
      paramLabel = "csv|table|json",
      description = "How the rows are printed. Default: ${DEFAULT-VALUE}.")
  String format = "csv";

  @Option(
      names = "--run",
      paramLabel = "N",
      description = "Read the tables as they were in this run. Default: the current one.")
  @Nullable Integer run;

  @Override
  int execute() throws IOException {
    RowSink printer = RowPrinters.named(format, terminal().out());
    String statement = statement();
    Store store = store();
    SqlQuery.run(
        cluster(), store, run == null ? store.current() : store.wholeRun(run), statement, printer);
    return 0;
  }

  private String statement() {
    if (sql != null && file == null) {
      return sql;
    }
    if (sql != null || file == null) {
      throw new InputException("Give either the SQL, in quotes, or --file FILE.");
    }
    // Comments may come before the statement, and after its semicolon.
    return TextBytes.decode(cluster().storage().readInput(file, "--file"))
        .replaceAll("\\A(\\s*--.*\\R)+|;(\\s*--.*)*\\s*\\z", "");
  }
}
