package org.taxidispatch.jobs.runtime.parquet;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.jobs.runtime.parquet.Column.Kind;

/** The columns of one record class, found by reflection; see {@link RecordCodec}. */
final class RecordLayout {
  private static final Map<Class<?>, Kind> KINDS =
      Map.of(
          boolean.class,
          Kind.BOOLEAN,
          int.class,
          Kind.INTEGER,
          Integer.class,
          Kind.INTEGER,
          long.class,
          Kind.BIGINT,
          double.class,
          Kind.DOUBLE,
          String.class,
          Kind.VARCHAR,
          LocalDate.class,
          Kind.DATE,
          int[].class,
          Kind.INTEGER_LIST,
          long[].class,
          Kind.BIGINT_LIST,
          double[].class,
          Kind.DOUBLE_LIST);

  private final Constructor<?> constructor;
  private final List<Component> components = new ArrayList<>();
  private final List<Column> columns = new ArrayList<>();

  /** Made at the first write. Threads that race make equal ones. */
  private @Nullable MethodHandle writer;

  /** Its writer takes a row and the record. */
  private record Component(
      Supplier<MethodHandle> writer, Function<RowReader, Supplier<@Nullable Object>> reader) {}

  RecordLayout(Class<?> type, String prefix, String prefixMeaning) {
    RecordComponent[] declared = type.getRecordComponents();
    for (RecordComponent component : declared) {
      add(component, prefix, prefixMeaning);
    }
    try {
      constructor =
          type.getDeclaredConstructor(
              Arrays.stream(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
    } catch (NoSuchMethodException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private void add(RecordComponent component, String prefix, String prefixMeaning) {
    Meaning meaning = component.getAnnotation(Meaning.class);
    String own = component.getName().replaceAll("(\\p{Upper})", "_$1").toLowerCase(Locale.ROOT);
    boolean leads = !prefix.isEmpty() && own.equals("value");
    String name = leads ? prefix : prefix.isEmpty() ? own : prefix + "_" + own;
    Method accessor = component.getAccessor();
    accessor.setAccessible(true);
    if (component.getType().isRecord()) {
      RecordLayout group =
          meaning == null
              ? new RecordLayout(component.getType(), prefix, prefixMeaning)
              : new RecordLayout(component.getType(), name, meaning.value());
      columns.addAll(group.columns);
      components.add(
          new Component(() -> RowHandles.ofComponent(accessor, group.writer()), group::bind));
      return;
    }
    Kind kind = KINDS.get(component.getType());
    if (kind == null) {
      throw new IllegalArgumentException("No kind of column holds " + component);
    }
    columns.add(
        meaning == null
            ? kind.named(name, "")
            : kind.named(name, meaning.unit(), leads ? prefixMeaning : meaning.value()));
    boolean boxed = component.getType() == Integer.class;
    Function<RowReader, Supplier<@Nullable Object>> reader =
        rows -> {
          Cell cell = rows.cellOrNulls(name, kind);
          return boxed ? integerOrNull(cell) : reader(kind, cell);
        };
    components.add(new Component(() -> RowHandles.ofColumn(accessor, kind), reader));
  }

  private MethodHandle writer() {
    MethodHandle known = writer;
    if (known == null) {
      known = RowHandles.inTurn(components.stream().map(part -> part.writer().get()).toList());
      writer = known;
    }
    return known;
  }

  List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }

  void write(Object value, RowWriter row) {
    try {
      writer().invokeExact(row, value);
    } catch (RuntimeException | Error fault) {
      throw fault;
    } catch (Throwable fault) {
      throw new IllegalStateException(fault);
    }
  }

  Supplier<@Nullable Object> bind(RowReader rows) {
    List<Supplier<@Nullable Object>> readers = new ArrayList<>();
    for (Component component : components) {
      readers.add(component.reader().apply(rows));
    }
    return () -> construct(readers);
  }

  private Object construct(List<Supplier<@Nullable Object>> readers) {
    @Nullable Object[] arguments = new Object[readers.size()];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = readers.get(i).get();
    }
    try {
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException fault) {
      throw new IllegalStateException(fault);
    }
  }

  private static Supplier<@Nullable Object> integerOrNull(Cell cell) {
    return () -> cell.isNull() ? null : cell.integer();
  }

  private static Supplier<@Nullable Object> reader(Kind kind, Cell cell) {
    return switch (kind) {
      case BOOLEAN -> cell::flag;
      case INTEGER -> cell::integer;
      case BIGINT -> cell::bigint;
      case DOUBLE -> cell::number;
      case VARCHAR -> () -> cell.isNull() ? null : cell.text();
      case DATE -> () -> cell.isNull() ? null : cell.date();
      case INTEGER_LIST -> cell::integers;
      case BIGINT_LIST -> cell::bigints;
      case DOUBLE_LIST -> cell::numbers;
      default -> throw new IllegalArgumentException(kind.name());
    };
  }
}
