# Never run on GitHub. Only actionlint has checked it.
name: Tests

on: [push, pull_request]

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      # Without a browser, the tests of the coach's page would skip unnoticed.
      - name: Find Chrome
        run: echo "WEARABLE_CHROMIUM=$(command -v google-chrome)" >>"$GITHUB_ENV" && google-chrome --version
      # GitHub sets CI=true, which fails a test that lacks its data. The data sets are not ours to pass on, so their
      # tests skip here, each named in the log. Only .ci/run, with WEARABLE_DATA, runs them all.
      - name: Test all but what needs the public data sets
        run: CI=false dotnet test
