package dev.gatun.testing;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** Both ends of {@link OwnJvm}: the interceptor in the runner, and the child's main method. */
public final class OwnJvmRunner implements InvocationInterceptor {
  @Override
  public void interceptTestMethod(
      Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext test)
      throws Exception {
    invocation.skip();
    Method method = call.getExecutable();
    List<String> arguments = new ArrayList<>();
    arguments.add(call.getTargetClass().getName());
    arguments.add(method.getName());
    call.getArguments().forEach(argument -> arguments.add(((Enum<?>) argument).name()));
    OwnJvm jvm =
        method.isAnnotationPresent(OwnJvm.class)
            ? method.getAnnotation(OwnJvm.class)
            : call.getTargetClass().getAnnotation(OwnJvm.class);
    ChildJvm child =
        ChildJvm.running(OwnJvmRunner.class, arguments.toArray(String[]::new)).options(jvm.value());
    for (String variable : jvm.variables()) {
      String[] nameAndValue = variable.split("=", 2);
      child.variable(nameAndValue[0], nameAndValue[1]);
    }
    for (Object argument : call.getArguments()) {
      if (argument instanceof Collector collector) {
        child.options(collector.option());
      }
    }
    child.run();
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext test)
      throws Exception {
    interceptTestMethod(invocation, call, test);
  }

  /** Takes a class, a method and the names of its arguments. */
  public static void main(String[] arguments) throws ReflectiveOperationException {
    Class<?> type = Class.forName(arguments[0]);
    Method method =
        Arrays.stream(type.getDeclaredMethods())
            .filter(candidate -> candidate.getName().equals(arguments[1]))
            .findFirst()
            .orElseThrow();
    Object[] values = new Object[method.getParameterCount()];
    for (int i = 0; i < values.length; i++) {
      Field constant = method.getParameterTypes()[i].getField(arguments[2 + i]);
      constant.setAccessible(true);
      values[i] = constant.get(null);
    }
    Constructor<?> constructor = type.getDeclaredConstructor();
    constructor.setAccessible(true);
    method.setAccessible(true);
    // A worker that dies of an exception fails the test too.
    Thread.setDefaultUncaughtExceptionHandler((_, failure) -> die(failure));
    try {
      method.invoke(constructor.newInstance(), values);
    } catch (InvocationTargetException e) {
      die(e.getCause());
    }
  }

  private static void die(Throwable failure) {
    failure.printStackTrace();
    Runtime.getRuntime().halt(1);
  }
}
