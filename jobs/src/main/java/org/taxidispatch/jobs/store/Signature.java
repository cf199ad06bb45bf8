package org.taxidispatch.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.commons.codec.digest.DigestUtils;
import org.taxidispatch.core.regions.Region;
import org.taxidispatch.jobs.files.Storage;
import org.taxidispatch.jobs.settings.Setting;
import org.taxidispatch.jobs.settings.Settings;

/**
 * A short name for all that a file was made from, the code's version included. Equal names mean
 * that the file can be used again.
 */
public final class Signature {
  private static final String VERSION = CodeVersion.get();

  private final MessageDigest digest = DigestUtils.getSha256Digest();

  public Signature(Object... parts) {
    digest.update((VERSION + Arrays.deepToString(parts)).getBytes(UTF_8));
  }

  public Signature add(double[] values) {
    ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
    bytes.asDoubleBuffer().put(values);
    digest.update(bytes);
    return this;
  }

  public Signature add(List<Region> regions) {
    for (Region region : regions) {
      add(new double[] {region.id(), region.lon(), region.lat(), region.areaKm2()});
    }
    return this;
  }

  public String finish() {
    return HexFormat.of().formatHex(digest.digest(), 0, 10);
  }

  /** The sizes and times of the files that some settings name. */
  public static List<String> ofFiles(
      Storage storage, Settings settings, List<Setting<Optional<String>>> naming) {
    List<String> versions = new ArrayList<>();
    for (String file :
        naming.stream().flatMap(setting -> settings.get(setting).stream()).toList()) {
      try {
        storage
            .list(storage.resolve(file))
            .forEach(found -> versions.add(found.getLen() + " " + found.getModificationTime()));
      } catch (IOException fault) {
        throw new UncheckedIOException(fault);
      }
    }
    return versions;
  }
}
