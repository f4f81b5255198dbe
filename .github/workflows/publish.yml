# Publishes to JSR when a tag such as v0.1.0 is pushed. The package must first be linked to this
# repository in its JSR settings. This workflow has not been run yet.
name: Publish

on:
  push:
    tags: ["v*"]

jobs:
  publish:
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v7
      - uses: denoland/setup-deno@v2
        with:
          deno-version: "2.9.6"
      - name: Check that the tag names this version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: deno task build --check
      - run: deno task test
      - run: deno publish
