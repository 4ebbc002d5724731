# One job for each stage of `.ci/run full`. The script installs all that the stage needs.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  stage:
    name: ${{ matrix.stage }}
    runs-on: ubuntu-latest
    timeout-minutes: 45
    container:
      image: debian:12
      # Lets the sanitizers turn address randomisation off and inspect their own threads.
      options: --cap-add=SYS_PTRACE --security-opt seccomp=unconfined
    strategy:
      fail-fast: false
      matrix:
        stage: [lint, gcc, clang, portability, fuzz, tidy]
    steps:
      - name: Install git, without which the checkout is not a repository
        run: |
          apt-get update -qq
          apt-get install --yes --no-install-recommends ca-certificates git
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v7
      - run: .ci/run ${{ matrix.stage }}
