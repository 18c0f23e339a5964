package dev.gatun.integration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The release profile makes what Maven Central requires. No test goes as far as to deploy. */
class ReleaseIT {
  private static final String URL = "https://code.test/gatun";
  private static final String RELEASE = "-Prelease,all-platforms -pl java/tensor -am ";

  @TempDir Path directory;
  private MockCheckout checkout;

  @BeforeEach
  void copyTheCheckout() throws IOException {
    checkout = new MockCheckout(directory);
    checkout.setUrl(URL);
  }

  @Test
  void makesSignedArtifactsWithSourcesAndJavadoc() throws Exception {
    checkout.environment.put("GNUPGHOME", Files.createTempDirectory(directory, "keys").toString());
    try {
      run("gpg", "--batch", "--passphrase=", "--quick-generate-key", "a test", "ed25519");
      checkout.builds(RELEASE + "verify");
      for (String ending : List.of(".jar", "-sources.jar", "-javadoc.jar", ".pom")) {
        for (Path file : List.of(checkout.artifact(ending), checkout.tensorArtifact(ending))) {
          run("gpg", "--verify", file + ".asc", "" + file);
        }
      }
      run("gpg", "--verify", "target/gatun-parent-" + Build.VERSION + ".pom.asc");
    } finally {
      run("gpgconf", "--kill", "gpg-agent");
    }
    assertEquals(Jars.ALL_LIBRARIES, Jars.libraries(checkout.artifact(".jar")));
    assertEquals(Set.of(), Jars.libraries(checkout.artifact("-sources.jar")));
    Set<String> sources = Jars.files(checkout.artifact("-sources.jar"));
    assertTrue(
        sources.containsAll(
            List.of(
                "module-info.java",
                "dev/gatun/Blas.java",
                "dev/gatun/internal/bindings/GatunH.java",
                "META-INF/LICENSE")),
        sources::toString);
    Set<String> pages = Jars.files(checkout.artifact("-javadoc.jar"));
    assertTrue(pages.contains("dev.gatun/dev/gatun/Blas.html"), pages::toString);
    assertFalse(pages.toString().contains("internal"), pages::toString);
    assertTensorsHold(".jar", "module-info.class", "META-INF/LICENSE");
    assertTensorsHold("-sources.jar", "dev/gatun/tensor/Npy.java", "META-INF/LICENSE");
    assertTensorsHold("-javadoc.jar", "dev.gatun.tensor/dev/gatun/tensor/Tensors.html");
    assertEquals(Set.of(), Jars.libraries(checkout.tensorArtifact(".jar")));
  }

  // A module inherits all but its name and description.
  @Test
  void thePomsHaveEachRequiredElement() throws Exception {
    for (String element : List.of("artifactId", "name", "description")) {
      assertFalse(text("java/core/pom.xml", element).isBlank(), element);
      assertFalse(text("java/tensor/pom.xml", element).isBlank(), element);
      assertFalse(text("pom.xml", element).isBlank(), element);
    }
    for (String element :
        List.of(
            "groupId",
            "version",
            "licenses/license/name",
            "licenses/license/url",
            "developers/developer/name")) {
      assertFalse(text("pom.xml", element).isBlank(), element);
    }
    for (String element : List.of("url", "scm/url", "scm/connection", "scm/developerConnection")) {
      assertTrue(text("pom.xml", element).contains("${gatun.url}"), element);
    }
  }

  @Test
  void refusesOtherModulesOrTooFew() throws Exception {
    for (String modules : List.of("", "-pl java/tensor ", "-pl java/core -am ")) {
      checkout.refuses("-Prelease,all-platforms " + modules + "validate", "core and the tensors");
    }
  }

  @Test
  void refusesFewerThanFiveLibraries() throws Exception {
    checkout.refuses("-Prelease -pl java/tensor -am validate", "-Prelease,all-platforms");
    checkout.environment.compute("LIBRARIES", (_, all) -> all.replaceFirst("windows\\S+", ""));
    checkout.refuses(RELEASE + "package", "gatun.dll");
  }

  @Test
  void refusesAnAddressThatIsNotInThePom() throws Exception {
    checkout.setUrl("https://example.invalid/gatun");
    checkout.refuses(RELEASE + "-Dgatun.url=" + URL + " validate", "write it into gatun.url");
  }

  private void assertTensorsHold(String ending, String... names) throws IOException {
    Set<String> files = Jars.files(checkout.tensorArtifact(ending));
    assertTrue(files.containsAll(List.of(names)), files::toString);
  }

  private void run(String... command) throws IOException, InterruptedException {
    Outcome outcome = Outcome.of(checkout.root, checkout.environment, List.of(command));
    assertEquals(0, outcome.status(), outcome::toString);
  }

  private String text(String pom, String element) throws Exception {
    return XPathFactory.newInstance()
        .newXPath()
        .evaluate(
            "/project/" + element,
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(checkout.root.resolve(pom).toFile()));
  }
}
