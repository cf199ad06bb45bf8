package org.taxidispatch.jobs.runtime.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.settings.Values;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.files.TextBytes;

/** Reads {@code --conf} files and {@code --set} pairs. Later ones override earlier ones. */
public final class SettingsReader {
  private static final ConfigParseOptions HOCON =
      ConfigParseOptions.defaults()
          .setSyntax(ConfigSyntax.CONF)
          .setAllowMissing(false)
          .setClassLoader(SettingsReader.class.getClassLoader());

  private static final int MOST_MB = 1;

  private SettingsReader() {}

  /** The storage is asked for only if a file is neither local nor a preset. */
  public static Settings read(List<String> files, List<String> pairs, Supplier<Storage> storage) {
    Settings settings = Settings.DEFAULTS;
    for (String file : files) {
      Map<String, String> values = values(file, storage);
      try {
        settings = settings.with(values);
      } catch (InputException fault) {
        throw fault.in(file);
      }
    }
    for (String pair : pairs) {
      int equals = pair.indexOf('=');
      if (equals < 1) {
        throw new InputException("--set " + pair + " has no value; write --set KEY=VALUE.");
      }
      settings =
          settings.with(
              pair.substring(0, equals).strip(), Values.unquoted(pair.substring(equals + 1)));
    }
    return settings;
  }

  private static Map<String, String> values(String file, Supplier<Storage> storage) {
    try {
      Map<String, String> values = new HashMap<>();
      parse(file, storage)
          .resolve()
          .entrySet()
          .forEach(
              entry ->
                  values.put(
                      String.join(".", ConfigUtil.splitPath(entry.getKey())),
                      text(entry.getValue())));
      return values;
    } catch (ConfigException fault) {
      throw new InputException(
          file
              + " is not valid HOCON ("
              + fault.getMessage()
              + "); correct it. Values with a colon need quotes.",
          fault);
    }
  }

  private static Config parse(String file, Supplier<Storage> storage) {
    String preset = "presets/" + file.replaceAll("^conf/|\\.conf$", "") + ".conf";
    if (new File(file).isFile()) {
      // Read as a file where that works, so that its includes are found beside it.
      if (new File(file).length() > MOST_MB << 20) {
        throw new InputException(
            "%s is larger than %d MB, the limit; check that --conf names a file of settings."
                .formatted(file, MOST_MB));
      }
      byte[] content = readLocal(file);
      return TextBytes.isUtf16(content)
          ? ConfigFactory.parseString(TextBytes.decode(content), HOCON)
          : ConfigFactory.parseFile(new File(file), HOCON);
    }
    if (SettingsReader.class.getClassLoader().getResource(preset) != null) {
      return ConfigFactory.parseResources(preset, HOCON);
    }
    return ConfigFactory.parseString(
        TextBytes.decode(
            storage
                .get()
                .readInput(file, "--conf, which takes a file or a preset's name", MOST_MB)),
        HOCON);
  }

  private static byte[] readLocal(String file) {
    try {
      return Files.readAllBytes(Path.of(file));
    } catch (IOException fault) {
      throw new InputException("Cannot read " + file + "; check its permissions.", fault);
    }
  }

  private static String text(ConfigValue value) {
    return value instanceof ConfigList list
        ? list.stream().map(SettingsReader::text).collect(Collectors.joining(", ", "[", "]"))
        : String.valueOf(value.unwrapped());
  }
}
