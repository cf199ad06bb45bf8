package org.taxidispatch.jobs.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;

/**
 * How the last export of a store ended. It is kept in export.json, beside the runs, since an export
 * makes no run.
 *
 * @param error empty if it succeeded
 */
public record LastExport(String to, int run, String finishedAt, boolean ok, String error) {
  private static final String FILE = "export.json";
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  /** Empty if there was none, or its record is damaged. */
  public static Optional<LastExport> of(StoreFiles store) throws IOException {
    Optional<byte[]> json = store.storage().readReplaceable(new Path(store.root(), FILE));
    try {
      return json.isEmpty()
          ? Optional.empty()
          : Optional.ofNullable(JSON.readValue(json.get(), LastExport.class));
    } catch (JsonProcessingException damaged) {
      return Optional.empty();
    }
  }

  public void save(StoreFiles store) throws IOException {
    new AtomicFiles(store.storage())
        .replace(new Path(store.root(), FILE), JSON.writeValueAsBytes(this));
  }

  public JsonNode json() {
    return JSON.valueToTree(this);
  }
}
