package org.taxidispatch.jobs.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.jobs.runtime.settings.Keys;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "ingest",
    description =
        "Reads and checks trip files, and makes them the store's trips in place of any earlier"
            + " ones.",
    footer = BaseCommand.EXAMPLE + "ingest --store nyc trips/")
final class IngestCommand extends BaseCommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "Where the trips are: a file, a folder, a glob or table:NAME.")
  List<String> inputs = new ArrayList<>();

  @Override
  int execute() throws IOException {
    announce(stages().ingest(inputs), "");
    // Spark's and Hadoop's settings may hold credentials under any name, so only ours are repeated.
    Stream<String> ours =
        pairs.stream().filter(pair -> Keys.find(pair.split("=", 2)[0].strip()).isPresent());
    return suggest(
        Stream.concat(
                confFiles.stream().map(file -> " --conf " + quoted(file)),
                ours.map(pair -> " --set " + quoted(pair)))
            .collect(Collectors.joining("", "build", "")),
        "query \"SELECT * FROM ingest_rejects\"");
  }
}
