package org.taxidispatch.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.runtime.files.AtomicFiles;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.stages.init.CityConf;
import org.taxidispatch.jobs.stages.init.CitySurvey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description =
        "Reads a sample of a city's trips, and writes what run would assume of the city as a file"
            + " to edit. It starts no Spark.",
    footer = BaseCommand.EXAMPLE + "init trips/ --zones wards.geojson --out city.conf")
final class InitCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "TRIPS",
      description = "Files of trips, folders or globs.")
  List<String> inputs = new ArrayList<>();

  @Option(
      names = "--zones",
      paramLabel = "FILE",
      description = "The shapes of the city's zones. Without them, the regions are a grid.")
  @Nullable String zonesFile;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "The file to write. Default: ${DEFAULT-VALUE}.")
  String out = "city.conf";

  @Option(names = "--force", description = "Overwrite that file if it exists.")
  boolean force;

  @Override
  int execute() throws IOException {
    Storage storage = cluster().storage();
    AtomicFiles files = new AtomicFiles(storage);
    Path file = files.target("--out", out);
    InputException exists =
        new InputException(
            out
                + " exists already, and is left as it is. Name another file with --out, or add"
                + " --force.");
    if (!force && storage.status(file).isPresent()) {
      throw exists;
    }
    CityConf conf = CitySurvey.of(storage, inputs, Optional.ofNullable(zonesFile), settings());
    byte[] content = conf.text().getBytes(UTF_8);
    if (force) {
      files.replace(file, content);
    } else if (!files.claim(file, content)) {
      throw exists;
    }
    terminal().result(conf.text());
    conf.doubts().forEach(terminal()::warn);
    terminal().note("Wrote " + Storage.display(file) + ". Try next:");
    String options =
        " --store "
            + quoted(Objects.requireNonNullElse(storeLocation, "city-store"))
            + " --conf "
            + quoted(out);
    terminal()
        .note(
            "  "
                + program()
                + " run"
                + options
                + " "
                + inputs.stream().map(BaseCommand::quoted).collect(Collectors.joining(" ")));

    return 0;
  }
}
