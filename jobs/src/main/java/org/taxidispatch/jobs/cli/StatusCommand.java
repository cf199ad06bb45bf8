package org.taxidispatch.jobs.cli;

import java.io.IOException;
import org.taxidispatch.jobs.parquet.Table;
import org.taxidispatch.jobs.store.DataFile;
import org.taxidispatch.jobs.store.Manifest;
import org.taxidispatch.jobs.store.Store;
import org.taxidispatch.jobs.store.Views;
import org.taxidispatch.jobs.terminal.TextTable;
import org.taxidispatch.jobs.terminal.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Lists a store's runs and current tables.")
final class StatusCommand extends BaseCommand {
  @Option(
      names = "--views",
      description = "Print DuckDB views for the store where it is now, as after moving it.")
  boolean views;

  @Override
  int execute() throws IOException {
    Store store = store();
    Manifest current = store.current();
    if (views) {
      terminal().out().print(Views.sql(store.files().root(), current));
      return 0;
    }
    TextTable runs = new TextTable("run", "command", "finished", "version", "");
    for (int run : store.runs()) {
      Manifest manifest = store.manifest(run);
      runs.add(
          Integer.toString(run),
          manifest.command(),
          manifest.finishedAt(),
          manifest.codeVersion(),
          run == current.run() ? "current" : "");
    }
    TextTable tables = new TextTable("table", "rows", "files", "MB");
    current
        .tables()
        .forEach(
            (name, files) -> {
              if (Table.isPublic(name)) {
                tables.add(
                    name,
                    Words.count(files.stream().mapToLong(DataFile::rows).sum()),
                    Words.count(files.size()),
                    Words.decimal(
                        (double) files.stream().mapToLong(DataFile::bytes).sum() / 1e6, 1));
              }
            });
    terminal()
        .result(
            "Store %s, format %d%s\n\n%s\n\n%s"
                .formatted(
                    store.location(),
                    current.format(),
                    store.snapshot(current).isSynthetic() ? ", from synthetic trips" : "",
                    runs,
                    tables));
    return 0;
  }
}
