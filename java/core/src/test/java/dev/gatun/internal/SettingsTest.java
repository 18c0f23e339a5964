package dev.gatun.internal;

import static dev.gatun.testing.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How properties and variables are read. */
class SettingsTest {
  private static final int PROCESSORS = 6;

  @Test
  void defaults() {
    assertEquals(new Settings(PROCESSORS, null, false, null, true, null), read());
    assertEquals(1024, Settings.read(new Properties(), Map.of(), 5000).threads());
  }

  @Test
  void aPropertyBeatsItsVariable() {
    String variables = "GATUN_NUM_THREADS=3;GATUN_ISA=avx2;GATUN_VERBOSE=1;GATUN_TMPDIR=/v";
    variables += ";GATUN_GENERATE=0;GATUN_DUMP=/dv";
    String properties = "gatun.threads=2;gatun.isa=avx512;gatun.verbose=0;gatun.tmpdir=/p";
    properties += ";gatun.generate=true;gatun.dump=/dp";
    String blanks = "gatun.threads=;gatun.isa= ;gatun.verbose=\t;gatun.tmpdir= ";
    Settings ofVariables = new Settings(3, KernelSet.AVX2, true, "/v", false, "/dv");
    assertEquals(ofVariables, read(variables));
    assertEquals(
        new Settings(2, KernelSet.AVX512, false, "/p", true, "/dp"), read(variables, properties));
    assertEquals(ofVariables, read(variables, blanks));
  }

  @Test
  void blankVariablesCountAsUnset() {
    assertEquals(
        read(),
        read("GATUN_NUM_THREADS=;OMP_NUM_THREADS= ;GATUN_ISA=;GATUN_VERBOSE= ;GATUN_TMPDIR="));
  }

  @Test
  void aBadValueThatIsOverriddenDoesNoHarm() {
    assertEquals(2, read("gatun.threads=2;GATUN_NUM_THREADS=x").threads());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gatun.threads=1                        | 1
          gatun.threads=1024                     | 1024
          'GATUN_NUM_THREADS= 12 '               | 12
          GATUN_NUM_THREADS=3;OMP_NUM_THREADS=4  | 3
          gatun.threads=2;OMP_NUM_THREADS=4      | 2
          GATUN_NUM_THREADS=;OMP_NUM_THREADS=4   | 4
          OMP_NUM_THREADS=4,2,1                  | 4
          OMP_NUM_THREADS= 4 , 2                 | 4
          OMP_NUM_THREADS=0                      | 6
          OMP_NUM_THREADS=,2                     | 6
          """)
  void threads(String given, int expected) {
    assertEquals(expected, read(given).threads());
  }

  @Test
  void wordsIgnoreCaseAndSpacesButAFolderKeepsItsCase() {
    assertEquals(
        new Settings(PROCESSORS, KernelSet.PORTABLE, true, "/My Files", true, null),
        read("gatun.isa= Portable ;gatun.verbose=TRUE ;gatun.tmpdir= /My Files"));
    assertFalse(read("GATUN_VERBOSE=False").verbose());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "1025", "4294967297", "two", "2.0", "4,2"})
  void badCounts(String value) {
    assertBad(value, "a whole number from 1 to 1024", "gatun.threads", "GATUN_NUM_THREADS");
  }

  @ParameterizedTest
  @ValueSource(strings = {"avx", "AVX-512", "2"})
  void badWords(String value) {
    assertBad(value, "avx512, avx2, neon, portable", "gatun.isa", "GATUN_ISA");
    assertBad(value, "true, false, 1, 0", "gatun.verbose", "GATUN_VERBOSE");
    assertBad(value, "true, false, 1, 0", "gatun.generate", "GATUN_GENERATE");
  }

  private static void assertBad(String value, String good, String... names) {
    for (String name : names) {
      assertRefused(
          IllegalStateException.class,
          () -> read(name + "=" + value),
          name + " is \"" + value + "\"",
          good);
    }
  }

  /** Takes lists of NAME=VALUE, with semicolons between. A name with a dot is a property's. */
  private static Settings read(String... lists) {
    Properties properties = new Properties();
    Map<String, String> environment = new HashMap<>();
    for (String list : lists) {
      for (String setting : list.split(";")) {
        String[] nameAndValue = setting.split("=", 2);
        if (nameAndValue[0].contains(".")) {
          properties.setProperty(nameAndValue[0], nameAndValue[1]);
        } else {
          environment.put(nameAndValue[0], nameAndValue[1]);
        }
      }
    }
    return Settings.read(properties, environment, PROCESSORS);
  }
}
