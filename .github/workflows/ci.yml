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
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: bash .ci/run
      - uses: actions/upload-artifact@v4
        with:
          name: loopwright
          path: |
            releng/org.loopwright.product/target/products/*.tar.gz
            releng/org.loopwright.product/target/products/*.zip
            releng/org.loopwright.product/target/*.zip
