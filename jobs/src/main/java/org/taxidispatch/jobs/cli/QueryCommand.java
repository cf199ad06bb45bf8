package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.taxidispatch.jobs.outputs.query.SqlQuery;
import org.taxidispatch.jobs.store.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "query", description = "Runs Spark SQL over the current tables, and prints CSV.")
final class QueryCommand extends BaseCommand {
  @Parameters(paramLabel = "SQL", description = "One SELECT, SHOW TABLES or DESCRIBE, in quotes.")
  String sql = "";

  @Override
  int execute() throws IOException {
    Store store = store();
    SqlQuery.run(cluster(), store.snapshot(store.current()), sql, terminal().out());
    return 0;
  }
}
