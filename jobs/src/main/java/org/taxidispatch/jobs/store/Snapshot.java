package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.settings.Stage;

/** The tables and stages of one run, published or not. */
public record Snapshot(
    StoreFiles files, Map<String, StageRecord> stages, Map<String, List<DataFile>> tables) {
  public boolean has(Table<?> table) {
    return tables.containsKey(table.name());
  }

  public List<DataFile> filesOf(Table<?> table) {
    List<DataFile> found = tables.get(table.name());
    if (found == null) {
      throw missing("the table " + table.name(), table.command());
    }
    return found;
  }

  public <R> void read(Table<R> table, Consumer<R> sink) throws IOException {
    for (DataFile file : filesOf(table)) {
      files.read(table, file, sink);
    }
  }

  /** All rows of a small table; none if the table is absent. */
  public <R extends Record> List<R> all(Table<R> table) throws IOException {
    List<R> rows = new ArrayList<>();
    if (has(table)) {
      read(table, rows::add);
    }
    return rows;
  }

  public Optional<StageRecord> find(Stage stage) {
    return Optional.ofNullable(stages.get(stage.label()));
  }

  /** A stage that must have run. */
  public StageRecord stage(Stage stage) {
    return find(stage)
        .orElseThrow(
            () ->
                missing(
                    "what " + stage.label() + " makes",
                    stage == Stage.BUILD && find(Stage.INGEST).isEmpty()
                        ? "ingest` and `dispatch build"
                        : stage.label()));
  }

  /** Whether any trip was generated. */
  public boolean isSynthetic() {
    return find(Stage.INGEST)
        .map(stage -> Boolean.parseBoolean(stage.fact("synthetic")))
        .orElse(false);
  }

  private InputException missing(String what, String command) {
    return new InputException(
        "The store %s lacks %s; run `dispatch %s` on it first."
            .formatted(Storage.display(files.root()), what, command));
  }

  /** A table's files by key; none if the table is absent. */
  public Map<String, DataFile> byKey(Table<?> table) {
    Map<String, DataFile> keyed = new TreeMap<>();
    tables.getOrDefault(table.name(), List.of()).forEach(file -> keyed.put(file.key(), file));
    return keyed;
  }

  /** The same store with no tables, so that nothing is found to use again. */
  public Snapshot withoutTables() {
    return new Snapshot(files, Map.of(), Map.of());
  }
}
