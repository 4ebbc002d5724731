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
        stage: [lint, gcc, gcc_sanitizers, clang, portability, newest, fuzz, tidy]
    steps:
      - name: Install git, without which the checkout is not a repository
        run: |
          apt-get update -qq
          apt-get install --yes --no-install-recommends ca-certificates git
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/checkout@v7
      - if: matrix.stage == 'newest'
        run: apt-get install --yes --no-install-recommends curl bzip2
      - if: matrix.stage == 'newest'
        uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
      - run: .ci/run ${{ matrix.stage }}
