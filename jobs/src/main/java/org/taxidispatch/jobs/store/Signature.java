package org.taxidispatch.jobs.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;
import org.taxidispatch.core.regions.Region;

/**
 * A short name for all that a file was made from, the code included. Equal names mean that the file
 * can be used again.
 */
public final class Signature {
  private static final String CODE = CodeDigest.of(Signature.class.getClassLoader());

  private final MessageDigest digest = DigestUtils.getSha256Digest();

  public Signature(Object... parts) {
    digest.update((CODE + Arrays.deepToString(parts)).getBytes(UTF_8));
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
}
