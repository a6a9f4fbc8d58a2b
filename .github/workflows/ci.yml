name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      # The last version is the default.
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: |
            25
            17
          cache: maven
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: loopwright
          path: |
            releng/org.loopwright.product/target/products/*.tar.gz
            releng/org.loopwright.product/target/products/*.zip
            releng/org.loopwright.product/target/*.zip
      - name: The command line on Java 25
        run: >-
          ./mvnw --batch-mode --no-transfer-progress package --projects :org.loopwright.cli --also-make
          -Djvm="$JAVA_HOME_25_X64/bin/java"
      - name: Keep the test reports
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-reports
          include-hidden-files: true
          path: |
            bundles/*/target/surefire-reports/
            bundles/*/target/checkstyle-result.xml
            bundles/org.loopwright.ui.tests/target/work/data/.metadata/.log
