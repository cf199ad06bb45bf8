package org.taxidispatch.jobs.runtime.parquet;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import org.taxidispatch.jobs.runtime.parquet.Column.Kind;

/**
 * Method handles that take a {@link RowWriter} and a record, and write some of its components. The
 * JVM compiles a whole row's handle as one method, with no boxing and no call for each column.
 */
final class RowHandles {
  private static final MethodType WRITES =
      MethodType.methodType(void.class, RowWriter.class, Object.class);

  private RowHandles() {}

  /** Writes a component that is one column. */
  static MethodHandle ofColumn(Method accessor, Kind kind) {
    try {
      Class<?> type = accessor.getReturnType();
      MethodHandle put =
          rowMethod(methodFor(kind), MethodType.methodType(type).unwrap().returnType());
      if (type.isPrimitive()) {
        return ofComponent(accessor, put);
      }
      MethodHandle isNull =
          MethodHandles.lookup()
              .findStatic(
                  Objects.class, "isNull", MethodType.methodType(boolean.class, Object.class));
      return ofComponent(
          accessor,
          MethodHandles.guardWithTest(
              MethodHandles.dropArguments(isNull, 0, RowWriter.class),
              MethodHandles.dropArguments(rowMethod("absent"), 1, Object.class).asType(WRITES),
              put.asType(WRITES)));
    } catch (ReflectiveOperationException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** Hands a component to a handle that takes a row and that component. */
  static MethodHandle ofComponent(Method accessor, MethodHandle write) {
    try {
      MethodHandle getter =
          MethodHandles.lookup()
              .unreflect(accessor)
              .asType(MethodType.methodType(write.type().parameterType(1), Object.class));
      return MethodHandles.filterArguments(write, 1, getter).asType(WRITES);
    } catch (IllegalAccessException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  /** Calls some handles in order. They are joined by halves, which keeps the nesting shallow. */
  static MethodHandle inTurn(List<MethodHandle> handles) {
    if (handles.size() < 2) {
      return handles.isEmpty() ? MethodHandles.empty(WRITES) : handles.get(0);
    }
    int half = handles.size() / 2;
    return MethodHandles.foldArguments(
        inTurn(handles.subList(half, handles.size())), inTurn(handles.subList(0, half)));
  }

  private static MethodHandle rowMethod(String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    return MethodHandles.lookup()
        .findVirtual(RowWriter.class, name, MethodType.methodType(RowWriter.class, parameters));
  }

  private static String methodFor(Kind kind) {
    return switch (kind) {
      case BOOLEAN -> "flag";
      case INTEGER -> "integer";
      case BIGINT -> "bigint";
      case DOUBLE -> "number";
      case VARCHAR -> "text";
      case DATE -> "date";
      case TIMESTAMP -> "time";
      case INTEGER_LIST -> "integers";
      case BIGINT_LIST -> "bigints";
      case DOUBLE_LIST -> "numbers";
    };
  }
}
