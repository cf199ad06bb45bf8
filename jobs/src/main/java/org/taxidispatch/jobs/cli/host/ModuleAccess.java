package org.taxidispatch.jobs.cli.host;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * Spark needs some of the JDK's packages open, and its launchers see to that. The exception is a
 * standalone worker of Spark 3.5, which starts a cluster-mode driver without those options.
 */
final class ModuleAccess {
  private static final Pattern OPENED = Pattern.compile("--add-opens=java\\.base/([\\w.]+)=");

  private ModuleAccess() {}

  /** Opens the packages that Spark's own launcher would have, if it has not. */
  static void grantToSpark() {
    Module base = Object.class.getModule();
    if (base.isExported("sun.nio.ch", JavaModuleOptions.class.getModule())) {
      return;
    }
    try {
      MethodHandle open =
          trustedLookup()
              .findVirtual(
                  Module.class,
                  "implAddOpensToAllUnnamed",
                  MethodType.methodType(void.class, String.class));
      Matcher option = OPENED.matcher(JavaModuleOptions.defaultModuleOptions());
      while (option.find()) {
        open.invoke(base, option.group(1));
      }
    } catch (Throwable fault) {
      throw new IllegalStateException(
          "This JVM was started without the --add-opens options that Spark needs. Give the lines"
              + " of bin/jvm.options to java, or to spark-submit as --driver-java-options.",
          fault);
    }
  }

  private static MethodHandles.Lookup trustedLookup() throws ReflectiveOperationException {
    Class<?> type = Class.forName("sun.misc.Unsafe");
    Field instance = type.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    Object unsafe = instance.get(null);
    Field lookup = MethodHandles.Lookup.class.getDeclaredField("IMPL_LOOKUP");
    return (MethodHandles.Lookup)
        type.getMethod("getObject", Object.class, long.class)
            .invoke(
                unsafe,
                type.getMethod("staticFieldBase", Field.class).invoke(unsafe, lookup),
                type.getMethod("staticFieldOffset", Field.class).invoke(unsafe, lookup));
  }
}
