package org.taxidispatch.jobs.store;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.parquet.Table;
import org.taxidispatch.jobs.runtime.settings.Stage;
import org.taxidispatch.jobs.store.tables.RunRow;
import org.taxidispatch.jobs.store.upgrade.EarlierSettings;

/**
 * One run: what was asked, and every table that is current after it. Its fields are the store's
 * format.
 */
public record Manifest(
    int format,
    int run,
    String command,
    List<String> inputs,
    String codeVersion,
    String startedAt,
    String finishedAt,
    Map<String, StageRecord> stages,
    Map<String, List<DataFile>> tables) {
  public static final int FORMAT = 1;

  static final Manifest EMPTY =
      new Manifest(FORMAT, 0, "", List.of(), "", "", "", Map.of(), Map.of());

  private static final ObjectMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES).build();

  /** Empty if the text is damaged. A newer format is refused. */
  static Optional<Manifest> parse(byte[] json, String file) {
    try {
      JsonNode tree = JSON.readTree(json);
      int format = tree.path("format").asInt();
      if (format > FORMAT) {
        throw new InputException(
            "%s has store format %d, and this release reads up to format %d; use a newer release."
                .formatted(file, format, FORMAT));
      }
      EarlierSettings.addTo(tree);
      return tree.has("tables") && tree.has("stages")
          ? Optional.of(JSON.treeToValue(tree, Manifest.class))
          : Optional.empty();
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  /** The files of every table. */
  public List<DataFile> files() {
    return tables.values().stream().flatMap(List::stream).toList();
  }

  /** The tables of one stage; none if it has not run. */
  Map<String, List<DataFile>> filesOf(Stage stage) {
    Map<String, List<DataFile>> own = new TreeMap<>(tables);
    StageRecord record = stages.get(stage.label());
    own.keySet().retainAll(record == null ? List.of() : record.tables());
    return own;
  }

  /**
   * The files that this run wrote itself. If another writer took its first number, they are in a
   * folder with that earlier number.
   */
  List<DataFile> ownFiles() {
    int folderRun =
        tables.getOrDefault(RunRow.TABLE.name(), List.of()).stream()
            .mapToInt(DataFile::run)
            .max()
            .orElse(run);
    return files().stream().filter(file -> file.run() == folderRun).toList();
  }

  public Map<String, List<DataFile>> publicTables() {
    Map<String, List<DataFile>> shown = new TreeMap<>(tables);
    shown.keySet().removeIf(name -> !Table.isPublic(name));
    return shown;
  }

  Set<String> paths(Path root) {
    return files().stream()
        .map(file -> new Path(root, file.path()).toUri().getPath())
        .collect(Collectors.toSet());
  }

  byte[] toJson() throws IOException {
    return JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(this);
  }
}
