# Pending changesets open a pull request with new versions and changelogs. Merging it publishes those packages,
# and the wheel with the command.
name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: write
  pull-requests: write
  # For npm's trusted publishing, which takes the place of a token.
  id-token: write

jobs:
  release:
    # Off until a maintainer sets this variable and has npm trust this workflow: see CONTRIBUTING.md.
    if: vars.RELEASES_ENABLED == 'true'
    runs-on: ubuntu-latest
    outputs:
      has-wheel: ${{ steps.wheel.outcome == 'success' }}
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run check && npm test
      # Changesets publishes through pnpm, and pnpm through npm. Trusted publishing needs npm 11.5.1, which this brings.
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: changesets/action@v1
        id: changesets
        with:
          version: npm run release:version
          publish: npm run release:publish
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
      # The release checks have packed it.
      - uses: actions/upload-artifact@v4
        id: wheel
        if: contains(steps.changesets.outputs.publishedPackages, '"@dispersive/cli"')
        with:
          name: wheel
          path: release/*.whl
          if-no-files-found: error

  # A job of its own, so that PyPI trusts only its environment, in which none of our build runs.
  wheel:
    needs: release
    if: needs.release.outputs.has-wheel == 'true' && vars.WHEEL_RELEASES_ENABLED == 'true'
    runs-on: ubuntu-latest
    environment: pypi
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: wheel
          path: dist
      - uses: pypa/gh-action-pypi-publish@release/v1
