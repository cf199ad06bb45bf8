package org.taxidispatch.jobs.store;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.taxidispatch.core.settings.Setting;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.ChargingKeys;
import org.taxidispatch.jobs.runtime.settings.CommandKeys;
import org.taxidispatch.jobs.runtime.settings.DayAheadKeys;
import org.taxidispatch.jobs.runtime.settings.PolicyKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** The files that settings name, such as zone shapes and day labels. */
public record SideFiles(Storage storage) {
  private static final Set<Setting<Optional<String>>> SETTINGS =
      Set.of(
          BuildKeys.ZONES_FILE,
          BuildKeys.LABELS_FILE,
          DayAheadKeys.EFFECTS_FILE,
          DayAheadKeys.FORECAST_FILE,
          DayAheadKeys.DRIVERS_FILE,
          BuildKeys.FLEET_FILE,
          BuildKeys.ROADS_FILE,
          PolicyKeys.MATRIX_FILE,
          PolicyKeys.STATIONS_FILE,
          PolicyKeys.EVENTS_FILE,
          PolicyKeys.SURGES_FILE,
          ChargingKeys.STATIONS_FILE);

  private static final Pattern SHAPEFILE_PART = Pattern.compile("(?i).*\\.(shp|dbf|prj)");

  /** The same values with full URIs for files, so that they can be found from any folder. */
  public Map<String, String> anchored(Map<String, String> values) {
    Map<String, String> anchored = new TreeMap<>(values);
    anchored.replaceAll(this::anchored);
    return anchored;
  }

  /** A setting's value, as a full URI if it names a file or a folder. */
  public String anchored(String key, String value) {
    boolean namesFile =
        !value.isEmpty() && SETTINGS.stream().anyMatch(setting -> setting.key().equals(key));
    boolean namesFolder =
        key.equals(CommandKeys.EXPORT_TO.key()) && !value.isEmpty() && !value.contains(":");
    // A URI with a host is full already. Resolving it would need its connector, which may be
    // absent.
    return (namesFile || namesFolder) && !value.matches("[\\w+.-]+://[^/].*")
        ? storage.resolve(value).toString()
        : value;
  }

  /**
   * Digests of what some of these files hold. Sizes and times would miss an edit that keeps both.
   */
  public List<String> digests(Settings settings, List<Setting<Optional<String>>> naming)
      throws IOException {
    List<String> digests = new ArrayList<>();
    for (String location :
        naming.stream().flatMap(setting -> settings.get(setting).stream()).toList()) {
      for (FileStatus part : parts(storage.resolve(location))) {
        try (InputStream in = storage.open(part.getPath(), part.getLen())) {
          digests.add(DigestUtils.sha256Hex(in));
        }
      }
    }
    return digests;
  }

  /** A shapefile is several files, named by their folder or by one of them. */
  private List<FileStatus> parts(Path path) throws IOException {
    Optional<FileStatus> status = storage.status(path);
    boolean folder = status.filter(FileStatus::isDirectory).isPresent();
    if (!folder && !SHAPEFILE_PART.matcher(path.getName()).matches()) {
      return status.stream().toList();
    }
    return storage.list(folder ? path : path.getParent()).stream()
        .filter(
            entry -> entry.isFile() && SHAPEFILE_PART.matcher(entry.getPath().getName()).matches())
        .toList();
  }
}
