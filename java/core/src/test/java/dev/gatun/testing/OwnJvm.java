package dev.gatun.testing;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test's body in a new JVM, and passes if it returns there. On a class, it applies to each
 * test that has none of its own. Parameters must be enums, and a {@link Collector} among them
 * becomes the JVM's collector. JUnit's set-up methods do not run in the new JVM.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@ExtendWith(OwnJvmRunner.class)
public @interface OwnJvm {
  /** The JVM's options. */
  String[] value() default {};

  /** Environment variables, each as NAME=VALUE. */
  String[] variables() default {};
}
